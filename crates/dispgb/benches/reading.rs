//! The time to read files of 1 MB and 10 MB in several shapes, and to refuse hostile ones.

use std::time::Instant;

use dispgb::Problem;

/// The least of three times, in seconds, and whether the text was accepted.
fn time(text: &str) -> (f64, bool) {
    let once = |_| {
        let start = Instant::now();
        let accepted = text.parse::<Problem>().is_ok();
        (start.elapsed().as_secs_f64(), accepted)
    };
    (0..3).map(once).min_by(|a, b| a.0.total_cmp(&b.0)).expect("three runs")
}

fn file(bytes: usize, part: fn(usize) -> String) -> String {
    let mut text = "vars: x, y\nparams: a, b\n1".to_owned();
    let mut index = 0;
    while text.len() < bytes {
        text += &part(index);
        index += 1;
    }
    text
}

fn main() {
    type Part = fn(usize) -> String;
    let shapes: [(&str, Part); 10] = [
        ("one sum of distinct terms", |i| format!(" + {i}*x^{}*y^{}*a", i / 999, i % 999)),
        ("many short equations", |i| format!("\na*x^2 + {i}*y = b")),
        ("pasted notation, wrapped", |i| format!("\n  − {i}.5ax²y + b(x + y)")),
        ("fractions", |i| format!(" + {i}*x^{}/(a + 1)", i % 999)),
        ("labels", |i| format!("\ng{i}: a*x^2 + {i}*y = b;")),
        ("numbered equations", |i| format!("\n({}) a*x^2 + {i}*y = b", i + 1)),
        ("definitions", |i| format!("\nP{i} := a*x + {i}\nP{i}*y = b")),
        ("TeX", |i| format!("\n\\frac{{{i}}}{{3}} x^{{2}} &= b \\cdot y \\\\")),
        ("angles and roots", |i| format!("\n{i}*cos(a + b) = sqrt(2)*x")),
        ("comments", |i| format!("\n# line {i}")),
    ];
    for (name, part) in shapes {
        let [small, large] = [1_000_000, 10_000_000].map(|bytes| time(&file(bytes, part)));
        assert!(small.1 && large.1, "{name} was refused");
        println!("{name:<28} 1 MB {:.3} s   10 MB {:.3} s", small.0, large.0);
    }
    let binomials: String = (0..40).map(|i| format!("(p{i} + q{i})")).collect();
    for (name, text) in [
        ("200,000 brackets", format!("{}x{}", "(".repeat(200_000), ")".repeat(200_000))),
        ("9^9^9^9", "9^9^9^9".to_owned()),
        ("(x+y+a+b+1)^20000", "(x+y+a+b+1)^20000".to_owned()),
        ("(x+y+a+b+1)^65", "(x+y+a+b+1)^65".to_owned()),
        ("a product of 40 binomials", binomials),
        ("1000 large powers", "\n(x+y+a+b+1)^20".repeat(1000)),
        ("1000 large constants", "\nx - 7^999999/3^999999".repeat(1000)),
    ] {
        let (seconds, accepted) = time(&format!("vars: x, y\n{text}"));
        assert!(!accepted, "{name} was accepted");
        println!("{name:<28} refused in {seconds:.3} s");
    }
}
