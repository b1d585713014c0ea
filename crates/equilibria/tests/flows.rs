//! The regions against known answers, and against the equilibria at single points.

use dispgb::arith::{Rational, Sequence};
use dispgb::count::{Count, RealPiece};
use dispgb::{Context, Format, Problem, Reader};
use dispgb_equilibria::{Equilibria, Equilibrium, Kind, Lister};

fn read(text: &str) -> Problem {
    Reader::new().flow().read_text(text).unwrap_or_else(|error| panic!("{error}"))
}

fn analyse(text: &str) -> Equilibria {
    read(text).find_equilibria(&Context::default()).unwrap().into_value()
}

/// The one tally at a point, and the kinds of bifurcations there.
fn at(found: &Equilibria, point: &[Rational]) -> ((Count, Option<usize>), Vec<Kind>) {
    let context = Context::default();
    let holds = |pieces: &[RealPiece]| {
        pieces.iter().any(|own| own.contains(point, context.budget()).unwrap())
    };
    let tallies = Vec::from_iter(found.regions.iter().filter(|own| holds(&own.1.pieces)));
    assert_eq!(tallies.len(), 1, "at {point:?}");
    let kinds = found.bifurcations.iter().filter(|own| holds(&own.1.pieces)).map(|own| own.0);
    ((tallies[0].0.count, tallies[0].0.stable), kinds.collect())
}

fn assert_at(text: &str, expected: &[(&str, usize, usize, &[Kind])]) {
    let found = analyse(text);
    for &(point, count, stable, kinds) in expected {
        let values = Vec::from_iter(point.split(' ').map(|x| x.parse().unwrap()));
        assert_eq!(
            at(&found, &values),
            ((Count::Finite(count), Some(stable)), kinds.to_vec()),
            "{text} at {point}"
        );
    }
}

#[test]
fn classic_flows_have_their_bifurcations() {
    use Kind::{Branch, Fold, Hopf};
    assert_at(
        "assume: b > 0, r > 0, s > 0 \n x' = s*(y - x) \n y' = x*(r - z) - y \n z' = x*y - b*z",
        &[
            ("8/3 1/2 10", 1, 1, &[]),
            ("8/3 1 10", 1, 0, &[Branch]),
            ("8/3 24 10", 3, 2, &[]),
            ("8/3 470/19 10", 3, 0, &[Hopf]),
        ],
    );
    // Bogdanov and Takens: past their point, the same curve has a saddle whose eigenvalues add up to 0.
    assert_at(
        "x' = y \n y' = a + b*x + x^2 - x*y",
        &[("0 -1", 2, 0, &[Hopf]), ("0 1", 2, 0, &[]), ("1 2", 1, 0, &[Fold])],
    );
    assert_at("x' = a*b - x^2", &[("0 1", 1, 0, &[Fold]), ("0 0", 1, 0, &[Branch])]);
    assert_at(
        "x' = w \n w' = g - sin(x) - w",
        &[("0", 2, 1, &[]), ("1", 1, 0, &[Fold]), ("2", 0, 0, &[])],
    );
    // The real part touches 0, and two pairs leave the axis together.
    assert_at(
        "x' = y - a^2*x \n y' = -x",
        &[("0", 1, 0, &[Hopf]), ("1", 1, 1, &[]), ("-1", 1, 1, &[])],
    );
    assert_at(
        "x' = y \n y' = z \n z' = w \n w' = -x - a*z",
        &[("3", 1, 0, &[Hopf]), ("2", 1, 0, &[Hopf]), ("1", 1, 0, &[]), ("-3", 1, 0, &[])],
    );
}

#[test]
fn the_sign_of_a_denominator_counts() {
    assert_at(
        "c*dv/dt = 1 - g*v",
        &[("1 1", 1, 1, &[]), ("-1 1", 1, 0, &[]), ("-1 -1", 1, 1, &[])],
    );
    assert_at("x' = (1 - x)/c", &[("1", 1, 1, &[]), ("-1", 1, 0, &[])]);
    assert_at(
        "x' = (a - x)/(x - b)",
        &[("2 1", 1, 1, &[]), ("1 1", 0, 0, &[]), ("0 1", 1, 0, &[])],
    );
}

#[test]
fn a_kinase_has_its_bistable_window() {
    // Markevich, Hoek and Kholodenko (2004), with Michaelis and Menten's rates.
    let text = "d := 1 + M/50 + Mp/500 \n e := 1 + Mpp/22 + Mp/18 + M/78
        M -> Mp; 0.01*K*M/50/d \n Mp -> Mpp; 15*K*Mp/500/d \n Mpp -> Mp; 8.4*Mpp/22/e \n Mp -> M; 6*Mp/18/e
        M + Mp + Mpp = 500";
    let found = read(text).find_equilibria(&Context::default()).unwrap();
    let tallies = Vec::from_iter(found.regions.iter().map(|own| own.0.to_string()));
    assert_eq!(
        tallies,
        ["1 equilibrium, stable", "2 equilibria, 1 stable", "3 equilibria, 2 stable"]
    );
    assert!(found.to_string().contains("39.246024 < K < 57.379754"));
    let picture = found.render(Format::Svg).unwrap();
    for part in [
        ">fold 39.246<",
        ">fold 57.38<",
        ">45<",
        ">not stable<",
        "stroke-dasharray",
        "<title>fold at 57.3798",
    ] {
        assert!(picture.contains(part), "no {part} in\n{picture}");
    }
}

#[test]
fn multiple_eigenvalues_and_families_are_listed() {
    let listed = |text| {
        let words = |own: &Equilibrium| {
            let parts = own
                .eigenvalues
                .iter()
                .map(|x| format!(" {}{:+}i", x.real.to_f64(), x.imaginary.to_f64()));
            own.inertia.verdict().to_owned() + &String::from_iter(parts)
        };
        Vec::from_iter(analyse(text).listed.unwrap().iter().map(words))
    };
    assert_eq!(listed("x' = -x + y \n y' = -y"), ["stable -1+0i -1+0i"]);
    assert_eq!(listed("x' = x^2 \n y' = -y"), ["undecided 0+0i -1+0i"]);
    assert_eq!(listed("x' = y \n y' = -x \n z' = z + z^3"), ["unstable 1+0i 0+1i 0-1i"]);
    assert_eq!(listed("x' = x*(1 - x) \n y' = -x*y"), ["stable -1+0i -1+0i"]);
}

#[test]
fn random_flows_agree_with_their_points() {
    let (mut dice, context, mut special) = (Sequence::new(27), Context::default(), 0);
    for round in 0..40 {
        let names: &[&str] = if round % 2 == 0 { &["a"] } else { &["a", "b"] };
        let mut rate = |first: &str| {
            let terms = ["1", "x", "y", "x", "y", "x*y", "x^2"];
            let factors =
                [first.to_owned()].into_iter().chain([(); 3].map(|()| dice.signed(2).to_string()));
            Vec::from_iter(factors.map(|own| format!("({own})*{}", terms[dice.below(7) as usize])))
                .join(" + ")
        };
        let filter = if round % 3 == 0 { "x >= 0" } else { "" };
        let text =
            format!("x' = {} \n y' = {} \n {filter}", rate("a"), rate(names[names.len() - 1]));
        let (found, lister) = (analyse(&text), Lister::new(&read(&text), 5).unwrap());
        for index in 0..9_i64.pow(names.len() as u32) {
            let point = Vec::from_iter(
                [index % 9 - 4, index / 9 - 4].into_iter().take(names.len()).map(Rational::from),
            );
            let (tally, kinds) = at(&found, &point);
            let Some(all) = lister.at(&point, &context).unwrap() else {
                assert!(matches!(tally, (Count::Infinite(_), None)), "{text} at {point:?}");
                continue;
            };
            let stable = all.iter().filter(|own| own.inertia.is_stable()).count();
            assert_eq!(tally, (Count::Finite(all.len()), Some(stable)), "{text} at {point:?}");
            let expected = [
                all.iter().any(|own| own.inertia.zero > 0),
                all.iter().any(|own| own.inertia.imaginary > 0),
            ];
            let stated = [kinds.iter().any(|&own| own != Kind::Hopf), kinds.contains(&Kind::Hopf)];
            assert_eq!(stated, expected, "{text} at {point:?}");
            special += kinds.len();
        }
    }
    assert!(special > 20);
}
