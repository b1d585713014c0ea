//! Bases against Buchberger's criterion, checked by the textbook division.

use std::time::Duration;

use dispgb_arith::Int;
use dispgb_groebner::{Budget, Error, GroebnerBasis, PairModule, Staircase, seems_to_have_point};
use dispgb_poly::{Block, Order, Packing, Poly, Ring};
use proptest::prelude::*;
use proptest::test_runner::RngSeed;

const NAMES: [&str; 3] = ["x", "y", "z"];

fn ring() -> impl Strategy<Value = Ring> {
    let mut rings =
        [Order::Lex, Order::Grlex, Order::Grevlex].map(|o| Ring::new(NAMES, o)).to_vec();
    rings.push(Ring::with_blocks(
        NAMES,
        vec![Block::new([1], Order::Lex), Block::new([2, 0], Order::Grevlex)],
    ));
    prop::sample::select(rings)
}

fn generators() -> impl Strategy<Value = (Ring, Vec<Poly>)> {
    let terms = prop::collection::vec(
        (prop::array::uniform3(0u32..3), (-5i64..6).prop_map(Int::from)),
        1..4,
    );
    (ring(), prop::collection::vec(terms, 2..4)).prop_map(|(ring, all)| {
        let polys = all.into_iter().map(|terms| Poly::from_terms(&ring, terms).unwrap()).collect();
        (ring, polys)
    })
}

fn s_polynomial(f: &Poly, g: &Poly) -> Poly {
    let lcm = f.ring().packing().lcm(f.monomial(0), g.monomial(0)).unwrap();
    let half = |f: &Poly, g: &Poly| {
        f.times_term(&Packing::quotient(&lcm, f.monomial(0)), &g.coefficients()[0]).unwrap()
    };
    &half(f, g) - &half(g, f)
}

proptest! {
    #![proptest_config(ProptestConfig { cases: 150, rng_seed: RngSeed::Fixed(1), ..Default::default() })]

    #[test]
    fn bases_are_reduced_groebner_bases((ring, polys) in generators()) {
        let basis = GroebnerBasis::new(&ring, polys.clone(), &Budget::new())?;
        let elements = basis.elements();
        for f in &polys {
            prop_assert!(f.divide(elements)?.remainder.is_zero());
        }
        for (index, g) in elements.iter().enumerate() {
            prop_assert_eq!(&g.divide(&elements[..index])?.remainder, g);
            for f in &elements[..index] {
                prop_assert!(s_polynomial(f, g).divide(elements)?.remainder.is_zero());
            }
        }
    }

    #[test]
    fn every_way_to_a_basis_ends_at_the_same((ring, polys) in generators(), other in ring()) {
        let budget = Budget::new();
        let basis = GroebnerBasis::new(&ring, polys.clone(), &budget)?;
        let first = GroebnerBasis::new(&ring, polys[1..].to_vec(), &budget)?;
        prop_assert_eq!(&first.extend([polys[0].clone()], &budget)?, &basis);
        let elsewhere = GroebnerBasis::new(&other, polys.iter().map(|f| f.to_ring(&other).unwrap()), &budget)?;
        prop_assert_eq!(elsewhere.to_ring(&ring, &budget)?, basis);
    }

    #[test]
    fn normal_forms_are_remainders((ring, polys) in generators()) {
        let (budget, f) = (Budget::new(), polys[0].pow(2)?);
        let basis = GroebnerBasis::new(&ring, polys[1..].to_vec(), &budget)?;
        let (division, form) = (f.divide(basis.elements())?, basis.normal_forms().exact(&f, &budget)?);
        prop_assert_eq!(form.numerator().scaled(&division.scale), division.remainder.scaled(form.denominator()));
    }

    #[test]
    fn one_prime_tells_zero_divisors((_, polys) in generators()) {
        let (ring, budget) = (Ring::new(NAMES, Order::Grevlex), Budget::new());
        let polys: Vec<Poly> = polys.iter().map(|f| f.to_ring(&ring).unwrap()).collect();
        let basis = GroebnerBasis::new(&ring, polys[1..].to_vec(), &budget)?;
        prop_assume!(!basis.is_unit());
        let quotient = PairModule::kernel_of(&basis, [(polys[0].clone(), ring.one())], &budget)?;
        prop_assert_eq!(basis.is_plainly_regular(&polys[0], &budget)?, quotient == basis);
    }

    #[test]
    fn degrees_count_the_monomials_outside(corners in prop::collection::vec(prop::array::uniform3(0u32..5), 0..6)) {
        let walls = [[5, 0, 0], [0, 5, 0], [0, 0, 5]];
        let staircase = Staircase::new(3, corners.iter().chain(&walls).map(|m| m.to_vec()));
        let outside = (0..125).filter(|i| !staircase.contains(&[i % 5, i / 5 % 5, i / 25])).count();
        prop_assert_eq!(staircase.degree(), outside.into());
    }
}

#[test]
fn a_lex_basis_that_swells_is_found() {
    let (ring, budget) = (Ring::new(["w", "x", "y", "z", "c"], Order::Grevlex), Budget::new());
    let cycle = "w^2 + c - x, x^2 + c - y, y^2 + c - z, z^2 + c - w, 16*w*x*y*z + 1";
    let basis = GroebnerBasis::new(&ring, ring.parse_list(cycle).unwrap(), &budget).unwrap();
    let flips = "(16*c^2 + 32*c + 17)*(256*c^4 + 32*c^2 - 64*c + 17)
        *(4096*c^6 + 12288*c^5 + 12032*c^4 + 12032*c^3 + 8432*c^2 + 4913)";
    assert_eq!(
        basis.eliminate(&[0, 1, 2, 3], &budget).unwrap().elements(),
        [ring.parse(flips).unwrap()]
    );
}

#[test]
fn points_are_found_only_off_the_excepted_varieties() {
    let (ring, budget) = (Ring::new(NAMES, Order::Grevlex), Budget::new());
    let [zero, x, y] = ["x^3*y^2", "x", "y"].map(|text| ring.parse_list(text).unwrap());
    assert_eq!(seems_to_have_point(&ring, &zero, 0, &[&x], &budget), Ok(true));
    assert_eq!(seems_to_have_point(&ring, &zero, 0, &[&x, &y], &budget), Ok(false));
}

#[test]
fn a_spent_budget_stops_the_work() {
    let ring = Ring::new(NAMES, Order::Lex);
    let run = |budget: &Budget| {
        GroebnerBasis::new(&ring, ring.parse_list("x^2 - y, x*y - z").unwrap(), budget)
    };
    assert_eq!(run(&Budget::new().with_time_limit(Duration::ZERO)), Err(Error::TimedOut));
    let budget = Budget::new();
    budget.cancel();
    assert_eq!(run(&budget), Err(Error::Cancelled));
    assert_eq!(
        budget.detached(|| std::thread::sleep(Duration::from_secs(2))),
        Err(Error::Cancelled)
    );
}

#[test]
fn an_exponent_past_the_limit_is_an_error() {
    let ring = Ring::new(NAMES, Order::Lex);
    let basis =
        GroebnerBasis::new(&ring, ring.parse_list("x - y^300, y - z^300").unwrap(), &Budget::new());
    assert_eq!(basis, Err(dispgb_poly::Error::Overflow.into()));
}

#[test]
fn many_names_fit() {
    let ring = Ring::new((0..300).map(|i| format!("x{i}")), Order::Grevlex);
    let chain = (1..300).map(|i| &ring.variable(i - 1) - &ring.variable(i));
    let basis = GroebnerBasis::new(&ring, chain, &Budget::new()).unwrap();
    assert_eq!(basis.normal_form(&ring.variable(0), &Budget::new()), Ok(ring.variable(299)));
}
