//! The statements with which other systems declare names and rings, and set themselves up.

use super::hints::{Hints, NameList, among, characteristic, name_list};
use crate::error::Result;
use crate::expression::names::Names;
use crate::sections::order_named;
use crate::text::source::Source;
use crate::text::token::{Kind, Span, Token, group, outer};

/// Commands that have no bearing on the system.
const IDLE: &str = "restart clear clc clearvars close format tic toc Clear ClearAll Remove init_printing \
    init_session needsPackage loadPackage Needs load kill reset interface unassign pkg Digits END INPUT";

const MAKERS: &str = "symbols Symbol var sym syms Dummy polygen polygens gens gen variables symarray IndexedBase Function dynamicsymbols";

const RINGS: &str = "PolynomialRing polynomial_ring PolyRing ring FractionField Frac frac FunctionField \
    RationalFunctionField rational_function_field function_field fraction_field QQ ZZ RR CC QQbar GF FiniteField Zmod Rationals RationalField";

/// What may follow the names in `syms x y real`.
const QUALITIES: &str = "real positive negative nonnegative nonzero integer rational clear";

/// Takes note of a statement that declares something, and says whether it is one.
pub(super) fn declares(
    source: &mut Source,
    sentence: &[Token],
    declared: &Names,
    hints: &mut Hints,
) -> Result<bool> {
    let Some((first, rest)) = sentence.split_first() else { return Ok(false) };
    let head =
        source.word_of(first).filter(|word| declared.get(word).is_none()).unwrap_or_default();
    let arguments = group(rest).filter(|(_, after)| after.is_empty()).map(|(inner, _)| inner);
    let is_command = arguments.is_some() || rest.iter().all(|token| token.kind.is_word());
    if (among(head, IDLE) && (is_command || head == "Digits"))
        || (head == "with" && arguments.is_some() && first.touches(&rest[0]))
    {
        return Ok(true);
    }
    if let Some(conditions) = arguments.filter(|_| among(head, "assume assumeAlso additionally")) {
        if conditions.iter().any(|token| token.kind.relates()) {
            hints.assumptions.push(conditions.to_vec());
        } else {
            source.warn(
                Span::of(sentence),
                "this assumption is passed over",
                "state it as in `assume: a > 0`",
            );
        }
        return Ok(true);
    }
    // Bertini
    if let Some(names) = name_list(source, rest).filter(|_| among(head, "variable_group function"))
    {
        if head == "variable_group" {
            hints.unknowns.get_or_insert_default().extend_from_slice(&names);
            hints.symbols.extend(names);
        }
        return Ok(true);
    }
    let is_macro = source.is(first, "@") && rest.len() > 1;
    let (keyword, listed) =
        if is_macro { (source.text(rest[0].span), &rest[1..]) } else { (head, rest) };
    if (is_macro && among(keyword, "var vars variables polyvar syms parameters unique_var"))
        || (keyword == "syms" && !listed.is_empty())
    {
        let (is_parameters, is_variables) =
            (keyword == "parameters", among(keyword, "variables polyvar var"));
        let mut names = listed_names(source, listed)?;
        names.retain(|(name, _)| !among(name, QUALITIES));
        if is_parameters {
            hints.parameters.extend_from_slice(&names);
        } else if is_variables {
            hints.ring.get_or_insert_default().extend_from_slice(&names);
        }
        hints.symbols.extend(names);
        qualities(source, listed);
        return Ok(true);
    }

    let sign = outer(sentence).find(|(_, token)| {
        token.kind == Kind::Assign || matches!(source.text(token.span), "=" | ">=")
    });
    let (left, value) =
        sign.map_or((&[][..], sentence), |(at, _)| (&sentence[..at], &sentence[at + 1..]));
    let value = match value {
        [module, Token { kind: Kind::Dot, .. }, rest @ ..] if module.kind.is_word() => rest,
        _ => value,
    };
    let [maker, after @ ..] = value else { return Ok(false) };
    let maker =
        source.word_of(maker).filter(|word| declared.get(word).is_none()).unwrap_or_default();
    let is_quoted = after.get(1).is_some_and(|token| token.kind == Kind::Text);
    let makes = among(maker, MAKERS)
        && group(after).is_some()
        && match maker {
            "sym" => {
                is_quoted
                    && source.text(after[1].span).chars().all(|c| {
                        c.is_alphabetic()
                            || "'\"".contains(c)
                            || (c.is_numeric() && !source.text(after[1].span)[1..].starts_with(c))
                    })
            }
            "var" | "variables" => is_quoted,
            _ => true,
        };
    if makes {
        let names = match name_list(source, left) {
            Some(names) if names.len() > 1 || !is_quoted => names,
            own => [own.unwrap_or_default(), listed_names(source, &after[1..2])?].concat(),
        };
        hints.symbols.extend(names);
        qualities(source, after);
        return Ok(true);
    }
    let is_field = among(maker, "QQ ZZ RR CC")
        && after.first().is_none_or(|next| {
            source.is(next, "[") || source.is(&value[0], "ZZ") && next.kind == Kind::Slash
        });
    let has_generators = left.iter().any(|token| source.is(token, "<"))
        && (left.len() > 2)
        && value.iter().any(|token| token.kind.opens())
        && matches!(left[1].kind, Kind::Dot);
    let is_ring = among(maker, RINGS)
        && !among(maker, "QQ ZZ RR CC")
        && after.first().is_some_and(|next| next.kind.opens())
        && (maker != "frac" || after.iter().any(|token| source.is(token, "QQ")));
    let is_extension = matches!(after, [open, _, comma, ..] if source.is(open, "[") && comma.kind == Kind::Comma)
        && hints.ring.is_some()
        && maker.len() < 3
        && !maker.is_empty()
        && super::wrappers::wrapper(maker).is_none()
        && crate::expression::names::relation_call(maker).is_none()
        && maker != "D";
    if sign.is_some() && !left.is_empty() && (is_field || is_ring || has_generators || is_extension)
    {
        ring(source, left, value, hints)?;
        return Ok(true);
    }
    Ok(false)
}

/// The names among some tokens, quoted or not. `x[1:3]` and `x_1..x_3` stand for three.
fn listed_names(source: &mut Source, tokens: &[Token]) -> Result<NameList> {
    let tokens = source.unquote(tokens)?;
    let (mut names, mut index) = (NameList::new(), 0);
    while let Some(token) = tokens.get(index) {
        index += 1;
        let Some(word) = source.word_of(token) else { continue };
        let number = |token: &Token| source.text(token.span).parse::<usize>().ok();
        let stem = word.trim_end_matches(|c: char| c.is_ascii_digit());
        let (stem, range) = match &tokens[index..] {
            [open, low, colon, high, ..] if open.kind.opens() && source.is(colon, ":") => {
                (format!("{word}_"), number(low).zip(number(high)))
            }
            [dots, last, ..]
                if dots.kind == Kind::Range
                    && word.len() == 1
                    && last.span.range().len() == 1
                    && last.kind.is_word() =>
            {
                let [low, high] = [token, last].map(|own| source.text(own.span).as_bytes()[0]);
                let letters = (low..=high).filter(u8::is_ascii_alphabetic);
                names.extend(letters.map(|letter| (char::from(letter).to_string(), token.span)));
                index += 2;
                continue;
            }
            [dots, last, ..] if dots.kind == Kind::Range => {
                let high =
                    source.word_of(last).and_then(|last| last.strip_prefix(stem)?.parse().ok());
                let range = word[stem.len()..].parse().ok().zip(high);
                if range.is_none() {
                    return Err(source
                        .fault(dots.span, "this range of names is not read")
                        .with_help("write the names out"));
                }
                index += 2;
                (stem.to_owned(), range)
            }
            _ => (String::new(), None),
        };
        match range {
            Some((low, high)) => names.extend(
                (low..=high)
                    .take(crate::limits::NAMES + 1)
                    .map(|i| (format!("{stem}{i}"), token.span)),
            ),
            None => names.push((word.to_owned(), token.span)),
        }
        if names.len() > crate::limits::NAMES {
            return Err(source.place(token.span, crate::expression::names::too_many()));
        }
    }
    Ok(names)
}

/// Points out a sign or a domain that a declaration gives to its names.
fn qualities(source: &mut Source, tokens: &[Token]) {
    let is_quality =
        |token: &&Token| among(source.text(token.span), QUALITIES) && !source.is(token, "clear");
    if let Some(token) = tokens.iter().find(is_quality) {
        let cause = format!(
            "`{}` is passed over: the names range over the complex numbers",
            source.quote(token.span)
        );
        source.warn(
            token.span,
            &cause,
            "state signs as inequalities, and use `count --real` or `roots`",
        );
    }
}

/// `R.<x,y> = QQ[]`, `R = QQ[a][x,y]`, `R, (x, y) = polynomial_ring(QQ, ["x", "y"])` and their like.
/// The names of an earlier ring, or of the coefficients, are parameters.
fn ring(source: &mut Source, left: &[Token], value: &[Token], hints: &mut Hints) -> Result<()> {
    for (index, token) in value.iter().enumerate() {
        let is_finite = among(source.text(token.span), "GF FiniteField Zmod Integers")
            || (source.is(token, "ZZ")
                && value.get(index + 1).is_some_and(|next| next.kind == Kind::Slash));
        if let Some(modulus) =
            value.get(index + 2).filter(|modulus| is_finite && modulus.kind != Kind::Close)
        {
            let span = token.span.to(modulus.span);
            return Err(characteristic(
                source,
                span,
                &if modulus.kind == Kind::Number {
                    source.quote(modulus.span)
                } else {
                    "positive".to_owned()
                },
            ));
        }
        let is_quotient = token.kind == Kind::Slash
            || among(
                source.text(token.span),
                "NumberField QuadraticField CyclotomicField quotient quo",
            );
        if is_quotient {
            let error = source.fault(token.span, "a ring with relations is not read");
            return Err(error.with_help("declare the names, and give the relations with `assume:`"));
        }
        let named = order_named(source.text(token.span).trim_matches(['"', '\'']));
        hints.order = named.or(hints.order);
    }
    hints.ring_name = left.first().map(|name| name.kind);
    let mut blocks: Vec<NameList> = Vec::new();
    if left.len() > 1 && !source.is(&left[0], "Use") && !source.is(&left[0], "use") {
        blocks.push(listed_names(source, &left[1..])?);
    } else {
        for (index, token) in value.iter().enumerate() {
            let is_order = index > 1 && value[index - 1].kind == Kind::Equals;
            let listed = match group(&value[index..]) {
                Some((inner, _)) if source.is(token, "[") => inner,
                _ if token.kind == Kind::Text && !is_order && blocks.is_empty() => {
                    &value[index..=index]
                }
                _ => continue,
            };
            let options = listed.iter().position(|token| token.kind == Kind::Arrow);
            blocks.push(listed_names(
                source,
                &listed[..options.map_or(listed.len(), |at| at.saturating_sub(1))],
            )?);
            if blocks.len() > 8 {
                break;
            }
        }
    }
    for names in blocks.into_iter().filter(|names| !names.is_empty()) {
        hints.symbols.extend_from_slice(&names);
        hints.ring = Some(names);
    }
    Ok(())
}
