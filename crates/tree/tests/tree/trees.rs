//! Building and rewriting the tree.

use std::time::Duration;

use dispgb::comprehensive::{Claim, verify};
use dispgb::ideal::Ideal;
use dispgb::papers::{self, Rewriting, TreeOptions, TreeSession};
use dispgb::tree::{Diagram, Role, Tree, gaussian_elimination, generic_basis};
use dispgb::{Budget, Context, Format, Problem};

use dispgb_tests::papers::*;

const REWRITINGS: [Rewriting; 4] =
    [Rewriting::None, Rewriting::Compact, Rewriting::GenericCase, Rewriting::Rebuild];

fn diagrams(problem: &Problem) -> [Diagram; 4] {
    let context = Context::default();
    let tree = Tree::build(problem.system(), &context).unwrap();
    let compact = tree.compact(&context).unwrap();
    let all = [
        tree.diagram(&context),
        compact.diagram(&context),
        tree.generic_case(&context),
        tree.rebuild(&context),
    ];
    all.map(Result::unwrap)
}

#[test]
fn every_tree_is_a_right_discussion() {
    for (name, problem) in corpus().into_iter().chain(varied()) {
        for diagram in diagrams(&problem) {
            assert_right(&name, &problem, &diagram.cases());
        }
    }
}

#[test]
fn a_compact_tree_can_be_rewritten_again() {
    let context = Context::default();
    for (name, problem) in corpus().into_iter().chain(varied().into_iter().take(40)) {
        let tree = Tree::build(problem.system(), &context).unwrap().compact(&context).unwrap();
        assert_right(&name, &problem, &tree.generic_case(&context).unwrap().cases());
        assert_right(&name, &problem, &tree.rebuild(&context).unwrap().cases());
    }
}

#[test]
fn a_point_follows_the_decisions_through_vertices_that_state_its_system() {
    let context = Context::default();
    for (name, problem) in varied() {
        let ring = problem.ring();
        for diagram in diagrams(&problem) {
            for point in grid(&problem).iter().filter(|point| problem.system().assumes(point)) {
                let (mut label, direct) = (Vec::new(), ideal_at(&problem, point));
                for vertex in diagram.vertices().filter(|v| v.specification.contains(point)) {
                    assert_eq!(vertex.label, label, "{name} at {point:?}");
                    if let Role::Decision(polys) = &vertex.role {
                        label.push(u8::from(polys.iter().any(|f| !f.evaluate(point).is_zero())));
                    }
                    let equations =
                        vertex.basis.iter().flatten().map(|f| ring.specialize(f, point));
                    let mut stated = Ideal::new(ring.unknowns(), equations, &context).unwrap();
                    for f in problem.system().inequations() {
                        stated = stated.saturate(&ring.specialize(f, point), &context).unwrap();
                    }
                    assert_eq!(stated, direct, "{name} at {point:?}");
                }
            }
        }
    }
}

#[test]
fn the_bytes_do_not_depend_on_the_threads() {
    for (name, rewriting) in
        ["s09", "s15", "s16"].into_iter().flat_map(|n| REWRITINGS.map(|r| (n, r)))
    {
        let [one, four] = [1, 4].map(|threads| {
            let context = Context::new(Budget::new().with_threads(threads));
            let options = TreeOptions::default().rewriting(rewriting);
            papers::tree(&named(name), options, &context).unwrap().render(Format::Json).unwrap()
        });
        assert_eq!(one, four, "{name}");
    }
}

#[test]
fn cases_merge_only_where_they_share_a_basis() {
    let counts = |problem: &Problem| diagrams(problem).map(|diagram| diagram.cases().len());
    assert_eq!(counts(&named("wibmer")), [2; 4]);
    assert_eq!(counts(&problem("vars: x | a*(x - 1) | (a + 1)*(x - 1)")), [2, 1, 1, 1]);
    let sheaf = diagrams(&problem("vars: x | assume: a*d = b*c, a + c != 0 | a*x + b | c*x + d"));
    assert_eq!([&sheaf[0], &sheaf[1]].map(|diagram| diagram.cases().len()), [2, 1]);
}

#[test]
fn the_rebuilt_tree_decides_on_the_discriminant_ideal_first() {
    for name in ["s01", "s04", "s09", "s10", "s15", "s16"] {
        let (problem, context) = (named(name), Context::default());
        let tree = Tree::build(problem.system(), &context).unwrap();
        let discriminant = tree.discriminant(&context).unwrap();
        let rebuilt = tree.rebuild(&context).unwrap();
        let roles: Vec<&Role> = rebuilt.vertices().map(|vertex| &vertex.role).collect();
        let decision = Role::Decision(dispgb::spec::listed(discriminant.ideal().generators()));
        assert_eq!(roles[..2], [&decision, &Role::Case(0)], "{name}");
    }
}

#[test]
fn a_stopped_tree_is_right_as_far_as_it_goes() {
    let alternatives =
        problem("vars: x, y | assume: a = 0 or b*c != 1 | a*x^2 + b*y | c*y^2 + x - b");
    for problem in [named("s15"), alternatives] {
        for micros in [0, 100, 300, 1000, 3000] {
            let context = Context::default();
            let session = TreeSession::new(&problem, TreeOptions::default(), &context).unwrap();
            let limit = Budget::new().with_time_limit(Duration::from_micros(micros));
            let finished = session.tree(&Context::new(limit)).is_ok();
            assert!(micros > 0 || !finished);
            let partial = session.partial(&context);
            let claims: Vec<Claim> = partial.cases().iter().map(Claim::from).collect();
            assert_eq!(verify(problem.system(), &claims, partial.open(), &context), Ok(None));
        }
    }
}

#[test]
fn the_elimination_keeps_the_ideal_and_leaves_nothing_to_divide() {
    for (name, problem) in corpus() {
        let (equations, context) = (problem.system().equations(), Context::default());
        let rows = gaussian_elimination(equations, &context).unwrap();
        let ideal = |polys: &[_]| Ideal::new(problem.ring().full(), polys.to_vec(), &context);
        assert_eq!(ideal(&rows), ideal(equations), "{name}");
        assert!(rows.len() <= equations.len());
        for (index, row) in rows.iter().enumerate() {
            let others = [&rows[..index], &rows[index + 1..]].concat();
            assert_eq!(row.divide(&others).unwrap().remainder, *row, "{name}");
        }
        let answer = papers::tree(&problem, TreeOptions::default().gge(true), &context).unwrap();
        assert_right(&name, &problem, answer.cases());
    }
}

#[test]
fn the_generic_basis_specializes_off_its_singular_variety() {
    let mut checked = 0;
    for (name, problem) in corpus().into_iter().chain(varied()) {
        let generic = generic_basis(problem.system(), &Context::default()).unwrap();
        for point in grid(&problem) {
            if generic.singular.iter().all(|w| !w.evaluate(&point).is_zero()) {
                let basis = generic.basis.iter().map(|g| problem.ring().specialize(g, &point));
                assert_eq!(
                    basis.collect::<Vec<_>>(),
                    ideal_at(&problem, &point).generators(),
                    "{name}"
                );
                checked += 1;
            }
        }
    }
    assert!(checked > 300);
}

#[test]
fn a_system_whose_coefficients_swell_is_still_discussed() {
    let katsura = "vars: x, y, z, t | x + 2*y + 2*z + 2*t - a | x^2 + 2*y^2 + 2*z^2 + 2*t^2 - x \
                   | 2*x*y + 2*y*z + 2*z*t - y | y^2 + 2*x*z + 2*y*t - z";
    let answer = papers::tree(&problem(katsura), TreeOptions::default(), &Context::default());
    assert_right(katsura, &problem(katsura), answer.unwrap().cases());
}
