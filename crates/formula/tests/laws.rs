//! Laws of signs and of formulas.

use dispgb_arith::{Rational, Sequence};
use dispgb_formula::{Formula, Signs};
use dispgb_poly::{Order, Ring};

fn sets() -> impl Iterator<Item = Signs> + Clone {
    let own = [Signs::NONE, Signs::NEGATIVE, Signs::ZERO, Signs::POSITIVE];
    own.into_iter().chain(own.map(|signs| !signs))
}

#[test]
fn signs_follow_the_arithmetic_of_their_members() {
    let members = |signs: Signs| (-2..=2_i32).filter(move |x| signs.allows(x.cmp(&0)));
    for (a, b) in sets().flat_map(|a| sets().map(move |b| (a, b))) {
        let all = |op: fn(i32, i32) -> i32| -> Signs {
            members(a).flat_map(|x| members(b).map(move |y| op(x, y).cmp(&0))).collect()
        };
        assert_eq!((a.plus(b), a * b), (all(|x, y| x + y), all(|x, y| x * y)), "{a:?}, {b:?}");
        for k in 0..4 {
            assert_eq!(a.pow(k), members(a).map(|x| x.pow(k).cmp(&0)).collect());
        }
    }
}

fn random(ring: &Ring, depth: u32, dice: &mut Sequence) -> Formula {
    if depth == 0 {
        let f = ring.parse(&format!("({})*x + ({})", dice.signed(1), dice.signed(2))).unwrap();
        return Formula::sign(f, sets().nth(dice.below(8) as usize).unwrap());
    }
    let is_and = dice.below(2) == 0;
    Formula::junction(is_and, [(); 2].map(|()| random(ring, depth - 1, dice)))
}

#[test]
fn negation_and_alternatives_keep_the_meaning() {
    let (ring, mut dice) = (Ring::new(["x"], Order::Lex), Sequence::new(1));
    for _ in 0..300 {
        let formula = random(&ring, 3, &mut dice);
        for x in -3..=3_i64 {
            let point = [Rational::from(x)];
            let value = |f: &Formula| f.value(&mut |atom| Some(atom.holds_at(&point))).unwrap();
            let all = formula.alternatives(256).unwrap();
            let holds = all.iter().any(|atoms| atoms.iter().all(|atom| atom.holds_at(&point)));
            assert_eq!((value(&formula), value(&!formula.clone())), (holds, !holds), "{formula}");
        }
    }
}
