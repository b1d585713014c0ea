//! Formulas in MathML, which browsers typeset without a script or a font of ours.

use crate::markup::escape;
use crate::math::{Math, Symbol, stem_and_subscript};

/// Browsers do not break a line inside `<math>`, so each term is an element of its own.
pub(super) fn math(formula: &Math) -> String {
    let run = |symbols: &[Symbol]| match symbols {
        [Symbol::Words(words)] => escape(words),
        _ => format!("<math>{}</math>", elements(symbols).concat()),
    };
    let opens_with_sign = |symbols: &[Symbol]| symbols[0].is_infix();
    let wrapped = |symbols| {
        format!("{}{}", if opens_with_sign(symbols) { "<wbr>" } else { "" }, run(symbols))
    };
    formula.runs().map(wrapped).collect()
}

fn name(text: &str) -> String {
    if let Some((function, angle)) = crate::math::applied(text) {
        let [open, close] =
            ["(", ")"].map(|bracket| format!("<mo stretchy=\"false\">{bracket}</mo>"));
        return format!("<mrow><mtext>{function}</mtext>{open}{}{close}</mrow>", name(angle));
    }
    let (stem, subscript) = stem_and_subscript(text);
    // The style sheet slants a name: the default would need a font with mathematical italics.
    let stem = format!("<mi mathvariant=\"normal\">{}</mi>", escape(&stem));
    match subscript.as_str() {
        "" => stem,
        _ => format!("<msub>{stem}<mn>{}</mn></msub>", escape(&subscript)),
    }
}

fn elements(symbols: &[Symbol]) -> Vec<String> {
    let infix = |sign: &str| format!("<mo form=\"infix\">{sign}</mo>");
    let row = |formula: &Math| format!("<mrow>{}</mrow>", elements(&formula.0).concat());
    let mut elements: Vec<String> = Vec::new();
    for symbol in symbols {
        let element = match symbol {
            Symbol::Number(digits) => format!("<mn>{digits}</mn>"),
            Symbol::Fraction(top, bottom) => {
                format!("<mfrac><mn>{top}</mn><mn>{bottom}</mn></mfrac>")
            }
            Symbol::Name(text) => name(text),
            Symbol::Power(exponent) => {
                format!("<msup>{}<mn>{exponent}</mn></msup>", elements.pop().unwrap_or_default())
            }
            Symbol::Exponent(top, bottom) => {
                format!(
                    "<msup>{}<mn>{top}/{bottom}</mn></msup>",
                    elements.pop().unwrap_or_default()
                )
            }
            Symbol::Builtin(name) => format!("<mtext>{}</mtext>", name.replace("pi", "π")),
            Symbol::Plus => infix("+"),
            Symbol::Minus => infix("−"),
            Symbol::Negative => "<mo form=\"prefix\">−</mo>".to_owned(),
            Symbol::Times => "<mspace width=\"0.15em\"></mspace>".to_owned(),
            Symbol::Open => "<mo stretchy=\"false\">(</mo>".to_owned(),
            Symbol::Close => "<mo stretchy=\"false\">)</mo>".to_owned(),
            Symbol::Relation(signs) => infix(&escape(
                &signs.symbol().replace("!=", "≠").replace("<=", "≤").replace(">=", "≥"),
            )),
            Symbol::PlusMinus { infix: true } => infix("±"),
            Symbol::PlusMinus { .. } => "<mo form=\"prefix\">±</mo>".to_owned(),
            Symbol::Decimal(text) => match text.replace('-', "−").split_once('e') {
                Some((digits, power)) => format!(
                    "<mn>{digits}</mn>{}<msup><mn>10</mn><mn>{power}</mn></msup>",
                    infix("·")
                ),
                None => format!("<mn>{text}</mn>"),
            },
            Symbol::ImaginaryUnit => {
                "<mspace width=\"0.15em\"></mspace><mtext>i</mtext>".to_owned()
            }
            // A radical sign that stretches needs a font for mathematics, so the style sheet draws the bar.
            Symbol::Sqrt(inner) => format!(
                "<mrow><mtext>√</mtext><mrow class=\"radicand\">{}</mrow></mrow>",
                row(inner)
            ),
            Symbol::Quotient(top, bottom) => {
                format!("<mfrac displaystyle=\"true\">{}{}</mfrac>", row(top), row(bottom))
            }
            Symbol::Words(words) => format!("<mtext>{}</mtext>", escape(words)),
        };
        elements.push(element);
    }
    elements
}
