//! The `ring` statement.

use dispgb_poly::Order;

use crate::error::Result;
use crate::sections::Sections;
use crate::text::source::Source;
use crate::text::token::{Kind, Span, Token, inside, split};

/// `ring r = (0,a,b),(x,y),lp`
pub(super) fn read(source: &Source, statement: &[Token]) -> Result<Sections> {
    let malformed = || {
        let error =
            source.fault(Span::of(statement), "expected coefficients, variables and an order");
        error.with_help("write the ring as in `ring r = (0,a,b),(x,y),lp;`")
    };
    let equals = statement.iter().position(|token| token.kind == Kind::Equals);
    let value = &statement[equals.ok_or_else(malformed)? + 1..];
    let commas = |kind| kind == Kind::Comma;
    let parts = split(inside(value).unwrap_or(value), commas);
    let [field, vars, order] = parts[..] else { return Err(malformed()) };
    let [field, vars, order] = [field, vars, order].map(|part| inside(part).unwrap_or(part));
    let (characteristic, params) = field.split_first().ok_or_else(malformed)?;
    if !matches!(source.text(characteristic.span), "0" | "QQ") {
        let cause = match characteristic.kind {
            Kind::Number => format!(
                "the characteristic is {}, and only rational coefficients are supported",
                source.quote(characteristic.span)
            ),
            _ => "only rational coefficients are supported".to_owned(),
        };
        let error = source.fault(characteristic.span, cause);
        return Err(error.with_help("write 0 for the characteristic"));
    }
    let is_module_order = |block: &&[Token]| matches!(source.text(Span::of(block)), "c" | "C");
    let blocks: Vec<&[Token]> =
        split(order, commas).into_iter().filter(|b| !is_module_order(b)).collect();
    let named = match blocks[..] {
        [[name]] | [[name, _, Token { kind: Kind::Number, .. }, _]] => source.text(name.span),
        _ => "",
    };
    let order = match named {
        "lp" => Order::Lex,
        "Dp" => Order::Grlex,
        "dp" => Order::Grevlex,
        _ if order.is_empty() => return Err(malformed()),
        _ => {
            let span = Span::of(order);
            let error =
                source.fault(span, format!("the order `{}` is not supported", source.quote(span)));
            return Err(error.with_help("use lp, Dp or dp, and put the parameters in `(0, …)`"));
        }
    };
    let (vars, params) = (Some(vars.to_vec()), Some(params.to_vec()));
    Ok(Sections { vars, params, order: Some(order), ..Sections::default() })
}
