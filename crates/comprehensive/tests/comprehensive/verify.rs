//! The checker, on right results and on damaged ones.

use dispgb::comprehensive::{Claim, Fault, Reason, verify};
use dispgb::papers::{self, TreeOptions, Verdict};
use dispgb::{Answer, Context, Format, Piece, Problem, StoredResult};

use dispgb_tests::papers::*;

fn verdict(problem: &Problem, json: &str) -> Verdict {
    let stored = StoredResult::parse("result", json).unwrap();
    papers::verify(problem, &stored, &Context::default()).unwrap()
}

fn json(answer: dispgb::Result<Answer>) -> String {
    answer.unwrap().render(Format::Json).unwrap()
}

fn solved(problem: &Problem) -> Vec<Claim> {
    problem.solve(&Context::default()).unwrap().cases().iter().map(Claim::from).collect()
}

fn fault(problem: &Problem, claims: &[Claim]) -> Option<Fault> {
    verify(problem.system(), claims, &[], &Context::default()).unwrap()
}

/// The fault, in words, of the right discussion after some damage.
fn damaged(problem: &Problem, damage: impl FnOnce(&mut Vec<Claim>)) -> String {
    let mut claims = solved(problem);
    damage(&mut claims);
    fault(problem, &claims).expect("the damage is found").to_string()
}

/// The fault of one case with this basis, whose sheaves are separated by `;`, on the whole space.
fn one_case(problem: &Problem, basis: &str) -> Option<String> {
    let sheaves = basis.split_terminator(';').map(|s| problem.ring().full().parse_list(s).unwrap());
    let case = dispgb::Case::new(problem.ring(), sheaves.collect(), problem.assumed());
    fault(problem, &[Claim::from(&case)]).map(|fault| fault.reason.to_string())
}

#[test]
fn every_right_answer_is_accepted_from_its_json() {
    for (name, problem) in corpus().into_iter().chain(varied()) {
        let context = Context::default();
        let answers = [
            problem.solve(&context),
            problem.cover(&context),
            problem.cgs(&context),
            papers::tree(&problem, TreeOptions::default(), &context),
            papers::chain(&problem, &context),
        ];
        for (index, answer) in answers.into_iter().enumerate() {
            let verdict = verdict(&problem, &json(answer));
            assert!(verdict.is_valid(), "{name}, answer {index}: {verdict:?}");
        }
    }
}

#[test]
fn what_a_case_says_of_itself_must_follow_from_its_basis() {
    let problem = named("sheaf-2");
    let says = |damage: fn(&mut Claim), words: &str| {
        let text = damaged(&problem, |claims| damage(&mut claims[1]));
        assert!(text.starts_with("case 2: ") && text.contains(words), "{text}");
    };
    says(|claim| claim.dimension = Some(1), "the dimension 0");
    says(|claim| claim.solutions = None, "solutions is 1");
    says(|claim| claim.lpp = vec![vec![2]], "stated leading power products");
    says(|claim| claim.basis.clear(), "stated leading power products");
    says(|claim| claim.basis[0].clear(), "basis element 1 is not a list");
    says(|claim| claim.basis[0][1] = claim.basis[0][1].ring().zero(), "is not a list");
    says(|claim| claim.basis[0][1] = claim.basis[0][1].ring().one(), "is not a list");
    says(|claim| claim.region.clear(), "region is empty");
    says(|claim| claim.region[0].except.push(Vec::new()), "region is empty");
    says(|claim| claim.ptree.as_mut().unwrap()[0].children.clear(), "P-tree");
    says(
        |claim| claim.basis[0].truncate(1),
        "leading term at almost all points where a = 0, b = 0",
    );
}

#[test]
fn the_regions_must_partition_the_assumed_set() {
    let problem = named("two-lines");
    let gap = damaged(&problem, |claims| claims.truncate(1));
    assert_eq!(gap, "the regions leave a gap: no case applies where u - 1 = 0");
    let twice = damaged(&problem, |claims| claims.push(claims[1].clone()));
    assert_eq!(twice, "case 3: the region overlaps case 2 where u - 1 = 0");
    let irrational = damaged(&problem, |claims| {
        claims[0].ptree = None;
        claims[0].region[0].except.push(conditions(&problem, "u^5 - u - 1"));
    });
    assert_eq!(irrational, "the regions leave a gap: no case applies where u^5 - u - 1 = 0");
    let assuming = self::problem("vars: x, y | assume: u != 2 | x + y | u*x + y");
    let outside = fault(&assuming, &solved(&problem)).unwrap().to_string();
    assert_eq!(outside, "case 1: the region leaves the assumptions where u - 2 = 0");
}

#[test]
fn open_regions_must_be_just_what_the_cases_leave() {
    let problem = named("two-lines");
    let claims = &solved(&problem)[..1];
    let reason = |open: &[Piece]| {
        verify(problem.system(), claims, open, &Context::default())
            .unwrap()
            .map(|fault| fault.reason)
    };
    assert_eq!(reason(&[piece(&problem, "u - 1", "")]), None);
    assert!(matches!(reason(&[piece(&problem, "u^2 - 1", "")]), Some(Reason::Overlap(None, _))));
    assert!(matches!(reason(&[]), Some(Reason::Gap(_))));
}

#[test]
fn a_basis_must_be_the_reduced_one_at_every_point() {
    let wrong = |equations: &str, basis: &str, words: &str| {
        let found = one_case(&problem(&format!("vars: x, y | params: a, b | {equations}")), basis);
        assert!(found.as_ref().is_some_and(|text| text.contains(words)), "{basis}: {found:?}");
    };
    assert_eq!(one_case(&problem("vars: x, y | x - y | y - a"), "2*x - 2*a; y - a"), None);
    wrong("x - y | y - a", "y - a; x - y", "basis element 2 is not reduced");
    wrong("x - a", "x - a; x^2 - a^2", "divides another");
    wrong("x - y | y - a", "y - a; x - b", "basis element 2 is not in the ideal");
    wrong("x - a", "x - a, x - b", "not proportional");
    // The ideal is too large, too small, or right with generators that are no Gröbner basis.
    wrong("x^2 - a^2", "x - a", "other leading power products, [x^2]");
    wrong("x - a", "x^2 - a^2", "other leading power products, [x]");
    wrong("x - a", "", "other leading power products, [x]");
    wrong("x - a", "1", "other leading power products, [x]");
    wrong("x^2 - 1 | x*y - 1", "x*y - 1; x^2 - 1", "[y^2, x]");
    // These are wrong only on a subvariety.
    wrong("(a^2 - 2)*x | (b^2 - 3)*x", "x", "products, [], where a^2 - 2 = 0, b^2 - 3 = 0");
    wrong("a*(a*x + 1) | (a*x + 1)*x", "a*x + 1", "loses its leading term");
    wrong("a*x | a - b^2", "1", "at almost all points where b^2 - a = 0");
    wrong("x - a | x != 0", "x - a", "[1], at almost all points where a = 0");
    wrong("(x - a)*(x - 1) | a*(x - a) | x != 0", "x - a", "not in the ideal");
}

#[test]
fn no_changed_term_and_no_dropped_condition_goes_unnoticed() {
    for problem in ["s05", "s10", "s13", "s16", "sheaf-3"].map(named) {
        let mut right = solved(&problem);
        right.iter_mut().for_each(|claim| claim.ptree = None);
        for (index, claim) in right.iter().enumerate() {
            let found = |damage: &dyn Fn(&mut Claim)| {
                let mut claims = right.clone();
                damage(&mut claims[index]);
                fault(&problem, &claims)
            };
            for sheaf in (0..claim.basis.len()).filter(|_| claim.dimension.is_some()) {
                let shifted = &claim.basis[sheaf][0] + &problem.ring().full().one();
                let fault = found(&|claim| claim.basis[sheaf][0] = shifted.clone());
                assert_eq!(fault.map(|fault| fault.case), Some(Some(index)));
            }
            for hole in 0..claim.region[0].except.len() {
                let mut region = claim.region.clone();
                region[0].except.remove(hole);
                let differs = set(&problem, &region) != set(&problem, &claim.region);
                assert_eq!(found(&|claim| claim.region.clone_from(&region)).is_some(), differs);
            }
        }
    }
}

#[test]
fn the_result_of_another_problem_is_not_valid() {
    let result = json(named("two-lines").solve(&Context::default()));
    for other in ["vars: x, y | x + y | u*x - y", "vars: y, x | x + y | u*x + y", "vars: x | u*x"] {
        assert!(!verdict(&problem(other), &result).is_valid(), "{other}");
    }
    assert!(verdict(&problem("vars: x, y | 2*x + 2*y | (u - 1)*x"), &result).is_valid());
}

#[test]
fn a_stored_result_cannot_hide_a_case_or_misstate_a_dimension() {
    let problem = named("two-lines");
    let answer = problem.solve(&Context::default()).unwrap();
    let (first, second) = answer.cases().split_at(1);
    let partial =
        Answer::new(&problem).with_cases(first.to_vec()).with_open(second[0].region.clone());
    let partial = json(Ok(partial));
    assert_eq!(verdict(&problem, &partial), Verdict::Valid { cases: 1, complete: false });
    for (old, new) in
        [("\"complete\": false", "\"complete\": true"), ("\"dimension\": 0", "\"dimension\": -2")]
    {
        assert!(!verdict(&problem, &partial.replace(old, new)).is_valid(), "{new}");
    }
}
