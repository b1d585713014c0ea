//! Answers against the published JSON Schema, by an independent validator. Run with `--ignored`.

use dispgb::json::{Value, json};

use crate::{Folder, root};

const VALIDATE: &str = "
import json, sys
from jsonschema import Draft202012Validator as Validator
schema = json.load(open(sys.argv[1]))
Validator.check_schema(schema)
faults = lambda answer: [error.message for error in Validator(schema).iter_errors(answer)]
print(json.dumps([faults(answer) for answer in json.load(open('answers.json'))]))
";

/// The faults of each answer.
fn faults(folder: &Folder, answers: Vec<Value>) -> Vec<Value> {
    folder.write("validate.py", VALIDATE);
    folder.write("answers.json", Value::from(answers).to_string());
    let schema = root().join("docs/result.schema.json");
    let line = format!("{} validate.py '{}'", folder.python("jsonschema"), schema.display());
    folder.shell(&line).json().as_array().unwrap().clone()
}

#[test]
#[ignore = "needs Python with jsonschema"]
fn every_command_meets_the_schema() {
    let commands = [
        "solve",
        "cover",
        "cgs",
        "cgs --unreduced",
        "cgs --faithful",
        "solve --memory 1K",
        "tree",
        "tree --rebuild",
        "chain",
        "discriminant",
        "cgb",
        "cgb --check",
        "gge",
        "gb",
        "radical",
        "primes",
        "roots",
        "count",
    ];
    let files = ["s10", "sheaf-2", "equal-arms", "wibmer"]
        .map(|name| format!("tests/corpus/papers/{name}.eqs"));
    let mut lines: Vec<String> =
        files.iter().flat_map(|file| commands.map(|c| format!("{c} {file}"))).collect();
    lines.extend([
        "solve --vars θ -e 'θ^2/α = 1' --at α=-1/2".to_owned(),
        "solve --vars x -e x --assume '0 = 1'".to_owned(),
        "roots --vars x,y -e 'x^3 = a, 2*y = 1' --at a=1e-30".to_owned(),
        "roots --vars x -e 'a*x^2 = a' --at-file <(printf 'a\\n0\\n1\\n')".to_owned(),
        "count --real --vars x -e 'x^3 + a*x + b, x > 1'".to_owned(),
        "count --real --codim 0 --vars x -e 'x^4 - 2*x^2 + a*x + 1/9' --assume 'a > 0'".to_owned(),
        "locus tests/corpus/loci/limacon.eqs".to_owned(),
        "envelope tests/corpus/loci/circle-offset.eqs".to_owned(),
        "equilibria -e 'dx/dt = y, dy/dt = a + b*x + x^2 - x*y'".to_owned(),
        "equilibria -e 'A <-> 2 B, 1, 3' --at A_total=1".to_owned(),
        "qe -e 'forall x: x^2 + k*x + 1 > 0'".to_owned(),
        "qe -e 'exists x: x^2 = 2'".to_owned(),
        "qe --complex -e 'exists x: a*x = b'".to_owned(),
        "roots --vars x,y -e 'x^2 + y^2 <= a'".to_owned(),
        "optimize --vars x --minimize 'a*x^4 + x' -e 'x > b'".to_owned(),
        "prove examples/inequalities/euler.geo".to_owned(),
        "rank -e '[a 1; 1 a]' --kernel".to_owned(),
        "prove examples/geometry/simson-converse.geo".to_owned(),
        format!("solve {0} --format json | dispgb verify {0} -", files[0]),
    ]);
    let folder = Folder::new();
    let answers =
        lines.iter().map(|line| folder.shell(&format!("dispgb {line} --format json")).json());
    let faults = faults(&folder, answers.collect());
    assert_eq!(faults.len(), lines.len());
    for (line, faults) in lines.iter().zip(faults) {
        assert_eq!(faults, json!([]), "{line}");
    }
}

#[test]
#[ignore = "needs Python with jsonschema"]
fn the_schema_refuses_damaged_answers() {
    let folder = Folder::new();
    let answer = folder.shell("dispgb solve --vars x -e 'a*x + b' --format json").json();
    let changes = [
        ("/format", json!(2)),
        ("/complete", json!(false)),
        ("/cases/0/basis/0", json!([])),
        ("/cases/0/basis/0/0", json!("a x + b")),
        ("/cases/0/region/0", json!({"zero": []})),
    ];
    let damaged = changes.map(|(pointer, value)| {
        let mut damaged = answer.clone();
        *damaged.pointer_mut(pointer).unwrap() = value;
        damaged
    });
    let counts =
        faults(&folder, damaged.into()).into_iter().map(|faults| faults.as_array().unwrap().len());
    assert_eq!(counts.collect::<Vec<_>>(), [1; 5]);
}
