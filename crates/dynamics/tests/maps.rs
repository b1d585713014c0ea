//! Laws of composition, and the bifurcations of the quadratic family and the Hénon map.

use dispgb_arith::{Int, Sequence};
use dispgb_dynamics::{Bifurcation, Map};
use dispgb_ideal::{Context, Ideal};
use dispgb_poly::{Order, ParametricRing, Poly, RationalPoly, Ring};

fn map(unknowns: &[&str], parameters: &[&str], components: &str) -> Map {
    let graded = |names: &[&str]| Ring::new(names.to_vec(), Order::Grevlex);
    let ring = ParametricRing::new(&graded(unknowns), &graded(parameters));
    let components = ring.full().parse_list(components).unwrap();
    Map::new(&ring, components.into_iter().map(Into::into).collect()).unwrap()
}

fn values(map: &Map, kind: Bifurcation, period: u32) -> Poly {
    let ideal = map.bifurcations(kind, period, &Context::default()).unwrap();
    assert_eq!(ideal.generators().len(), 1);
    ideal.generators()[0].clone()
}

/// Rychlik (2000), section 19, with the derivative of the iterate.
#[test]
fn the_quadratic_family_flips() {
    let quadratic = map(&["z"], &["c"], "z^2 + c");
    let expected = [
        "4*c + 3",
        "64*c^3 + 48*c^2 - 20*c + 25",
        "4096*c^6 + 8192*c^5 + 3072*c^4 + 2688*c^3 - 576*c^2 - 1296*c + 729",
        "(16*c^2 + 32*c + 17)*(256*c^4 + 32*c^2 - 64*c + 17)
         *(4096*c^6 + 12288*c^5 + 12032*c^4 + 12032*c^3 + 8432*c^2 + 4913)",
    ];
    for (period, text) in (1..).zip(expected) {
        let expected = quadratic.ring().parameters().parse(text).unwrap();
        assert_eq!(values(&quadratic, Bifurcation::Flip, period), expected);
    }
    assert_eq!(values(&quadratic, Bifurcation::Fold, 1).to_string(), "4*c - 1");
    let window = quadratic.ring().parameters().parse("4*c + 7").unwrap();
    assert!(values(&quadratic, Bifurcation::Fold, 3).div_exact(&window).is_some());
}

#[test]
fn the_henon_map_folds_and_flips() {
    let henon = map(&["x", "y"], &["a", "b"], "a - x^2 + b*y, x");
    let parse = |text| henon.ring().parameters().parse(text).unwrap().primitive();
    assert_eq!(values(&henon, Bifurcation::Fold, 1), parse("4*a + (1 - b)^2"));
    assert_eq!(values(&henon, Bifurcation::Flip, 1), parse("4*a - 3*(1 - b)^2"));
    let second = parse("4*a - 4*(1 - b)^2 - (1 + b)^2");
    assert!(values(&henon, Bifurcation::Flip, 2).div_exact(&second).is_some());
}

#[test]
fn whole_orbits_give_the_ideal_of_the_iterate() {
    let (henon, context) = (map(&["x", "y"], &["a", "b"], "a - x^2 + b*y, x"), &Context::default());
    let twice = henon.iterate(2, context).unwrap();
    for kind in [Bifurcation::Flip, Bifurcation::Fold] {
        let by_iterate: Ideal = twice.bifurcations(kind, 1, context).unwrap();
        assert_eq!(henon.bifurcations(kind, 2, context).unwrap(), by_iterate);
    }
}

#[test]
fn composition_is_associative_and_multiplies_determinants() {
    let context = &Context::default();
    for seed in 0..12 {
        let names = &["x", "y", "z"][..1 + seed % 3];
        let ring = map(names, &["a"], &names.join(", ")).ring().clone();
        let mut dice = Sequence::new(seed as u64);
        let mut component = || {
            let mut term = || {
                let mut exponents = vec![0; names.len() + 1];
                (0..2).for_each(|_| exponents[dice.below(names.len() as u32 + 1) as usize] += 1);
                (exponents, Int::from(dice.signed(4)))
            };
            let poly = Poly::from_terms(ring.full(), [term(), term(), term()]).unwrap();
            RationalPoly::new(poly, 2.into()).unwrap()
        };
        let [f, g, h] =
            [(); 3].map(|()| Map::new(&ring, names.iter().map(|_| component()).collect()).unwrap());
        let after = |outer: &Map, inner: &Map| outer.compose(inner, context).unwrap();
        assert_eq!(after(&after(&f, &g), &h), after(&f, &after(&g, &h)));

        let volume = |map: &Map| map.jacobian().determinant(context).unwrap();
        let at_g = after(&Map::new(&ring, vec![volume(&f); names.len()]).unwrap(), &g);
        assert_eq!(volume(&after(&f, &g)), at_g.components()[0].times(&volume(&g)).unwrap());
    }
}

#[test]
fn malformed_requests_are_errors() {
    let quadratic = map(&["z"], &["c"], "z^2 + c");
    assert!(Map::new(quadratic.ring(), Vec::new()).is_err());
    assert!(quadratic.bifurcations(Bifurcation::Flip, 0, &Context::default()).is_err());
    assert!(quadratic.compose(&map(&["x", "y"], &[], "y, x"), &Context::default()).is_err());
}
