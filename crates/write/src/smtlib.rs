//! SMT-LIB 2.6.

use dispgb_arith::Int;
use dispgb_formula::{Formula, Quantifier, Signs};
use dispgb_poly::Poly;
use dispgb_problem::Question;

/// The words that no name can be, even between bars.
const TAKEN: &str = "true false not and or => xor ite = distinct < <= > >= + - * /";

/// Those that need bars.
const RESERVED: &str = "as let exists forall match par lambda assert echo exit pop push reset _ ! \
    BINARY DECIMAL HEXADECIMAL NUMERAL STRING";

/// The symbol of each variable: its name as it was written, if that can be one and is not taken.
pub(crate) fn symbols(question: &Question) -> Vec<String> {
    let (ring, mut names) = (question.ring(), Vec::<String>::new());
    for variable in 0..ring.variables() {
        let written = question.written(variable).filter(|name| !name.contains(['|', '\\']));
        let mut name = written.map_or_else(|| ring.name(variable).into_owned(), str::to_owned);
        while names.contains(&name) || TAKEN.split(' ').any(|word| word == name) {
            name.push('_');
        }
        names.push(name);
    }
    let is_simple = |name: &str| {
        name.starts_with(|c: char| c.is_ascii_alphabetic())
            && name.chars().all(|c| c.is_ascii_alphanumeric() || "_!.?$".contains(c))
            && !RESERVED.split_whitespace().any(|word| word == name)
    };
    names
        .into_iter()
        .map(|name| if is_simple(&name) { name } else { format!("|{name}|") })
        .collect()
}

/// An associative function, whose value on no argument is `neutral`.
fn call(function: &str, mut arguments: Vec<String>, neutral: &str) -> String {
    match arguments.len() {
        0 => neutral.to_owned(),
        1 => arguments.remove(0),
        _ => format!("({function} {})", arguments.join(" ")),
    }
}

fn polynomial(f: &Poly, symbols: &[String]) -> String {
    let term = |(exponents, coefficient): (Vec<u32>, &Int)| {
        let powers = exponents
            .iter()
            .zip(symbols)
            .flat_map(|(&e, name)| std::iter::repeat_n(name.clone(), e as usize));
        let number = (!coefficient.abs().is_one()).then(|| coefficient.abs().to_string());
        let product = call("*", number.into_iter().chain(powers).collect(), "1");
        if coefficient.is_negative() { format!("(- {product})") } else { product }
    };
    call("+", f.terms().map(term).collect(), "0")
}

pub(crate) fn term(formula: &Formula, symbols: &[String]) -> String {
    let parts = Vec::from_iter(formula.parts().iter().map(|part| term(part, symbols)));
    match formula {
        Formula::Atom(atom) => match atom.signs {
            Signs::NONE | Signs::ANY => (atom.signs == Signs::ANY).to_string(),
            Signs::NONZERO => format!("(not (= {} 0))", polynomial(&atom.poly, symbols)),
            signs => format!("({} {} 0)", signs.symbol(), polynomial(&atom.poly, symbols)),
        },
        Formula::And(_) => call("and", parts, "true"),
        Formula::Or(_) => call("or", parts, "false"),
        Formula::Quantified(quantifier, variables, _) => {
            let word = if *quantifier == Quantifier::Exists { "exists" } else { "forall" };
            let sorted =
                Vec::from_iter(variables.iter().map(|&v| format!("({} Real)", symbols[v])));
            format!("({word} ({}) {})", sorted.join(" "), parts[0])
        }
    }
}

/// The free names of a question, declared.
pub(crate) fn declarations(question: &Question, symbols: &[String]) -> String {
    question
        .query()
        .free
        .iter()
        .map(|&v| format!("(declare-const {} Real)\n", symbols[v]))
        .collect()
}

/// A script that declares the free names of a question, and asserts a formula in its ring.
pub fn smtlib(question: &Question, formula: &Formula) -> String {
    let symbols = symbols(question);
    format!("{}(assert {})\n", declarations(question, &symbols), term(formula, &symbols))
}
