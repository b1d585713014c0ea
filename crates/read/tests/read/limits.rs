//! Past a limit the refusal is short; below it, large input is read.

use dispgb_read::limits;

use crate::{assert_same, read, refusal};

fn nested(depth: usize) -> String {
    format!("vars: x\n{}x{}", "(".repeat(depth), ")".repeat(depth))
}

#[test]
fn what_passes_a_limit_is_refused_in_a_few_lines() {
    let names: Vec<String> = (0..=limits::NAMES).map(|i| format!("p{i}")).collect();
    let factors: Vec<String> = (0..40).map(|i| format!("(p{i} + q{i})")).collect();
    let choices: Vec<String> = (0..20).map(|i| format!("assume: p{i} = 0 or p{i} = 1\n")).collect();
    for (text, words) in [
        (nested(200_000), "nested"),
        (format!("vars: x\nx*{}x", "-".repeat(200_000)), "nested"),
        ("vars: x\nx - 9^9^9^9".to_owned(), "digits"),
        ("vars: x\nx - 1e999999999999".to_owned(), "digits"),
        (format!("vars: x\nx - {}", "7".repeat(limits::DIGITS + 1)), "digits"),
        ("vars: x, y\n(x+y+a+b+1)^20000".to_owned(), "terms"),
        (format!("vars: x\n{}", factors.join("*")), "limit"),
        ("vars: x\n(x + 10^9999)^3000".to_owned(), "limit"),
        ("vars: x\nx^32768".to_owned(), "32767"),
        ("vars: x\nx^99999999999999999999".to_owned(), "32767"),
        ("vars: x\n(x^200 + 1)^200".to_owned(), "32767"),
        ("vars: x\n1/(x + 1)^20000/(x + 1)^20000".to_owned(), "limit"),
        (format!("vars: x\n{}", names.join(" + ")), "names"),
        ("vars: x(1..4000000000)".to_owned(), "names"),
        (format!("vars: x\n{}", "a".repeat(100_000)), "characters"),
        (format!("vars: x\n{}", choices.concat()), "alternatives"),
    ] {
        let message = refusal(&text).to_string();
        assert!(message.contains(words) && message.contains("limit"), "{message}");
        assert!(message.len() < 600 && message.lines().count() <= 4, "{message}");
    }
}

#[test]
fn what_stays_below_the_limits_is_read() {
    assert_same(&nested(limits::NESTING), "vars: x\nx");
    assert_eq!(read("vars: x\nx^32767 - 2^100000").equations()[0].numerator().degree(), 32767);
    assert_eq!(read("vars: x, y\n(x+y+a+b+1)^30").equations()[0].numerator().len(), 46376);
    assert_eq!(read("vars: x\n(x + 1)^3000").equations()[0].numerator().len(), 3001);
}

#[test]
fn a_megabyte_is_read() {
    let terms: Vec<String> =
        (0..60_000).map(|i| format!("{i}/7*x^{}*y^{}", i / 250, i % 250)).collect();
    let text = format!("vars: x, y\n{}", terms.join(" + "));
    assert!(text.len() > 1 << 20);
    assert_eq!(read(&text).equations()[0].numerator().len(), 59_999);
}
