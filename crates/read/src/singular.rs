//! The ring and the ideal of a Singular script. The script is not run: a statement that could
//! change the ideal is an error, and the others are passed over.

use dispgb_poly::Order;
use rustc_hash::{FxHashMap, FxHashSet};

use crate::error::{InputError, Result};
use crate::expression::Evaluator;
use crate::sections::Sections;
use crate::source::{Source, shape};
use crate::token::{Kind, Span, Token, WordId, inside, outer, split};

const TYPES: [&str; 5] = ["poly", "number", "int", "bigint", "def"];
const SOLVERS: [&str; 2] = ["grobcov", "cgsdr"];
/// Functions that give another basis of the same ideal.
const BASES: [&str; 4] = ["std", "groebner", "slimgb", "interred"];

/// Whether a text opens like a script: some line declares a ring.
pub(crate) fn looks_like_script(text: &str) -> bool {
    let declares_ring = |statement: &str| {
        let rest = statement.trim_start().strip_prefix("ring");
        let rest = rest.filter(|rest| rest.starts_with(char::is_whitespace));
        rest.and_then(|rest| rest.split_once('=')).is_some_and(|(name, value)| {
            let value = value.trim_start_matches(|c: char| c == '(' || c.is_whitespace());
            name.trim().chars().all(|c| c.is_alphanumeric() || c == '_' || c == '@')
                && value.starts_with(|c: char| c.is_alphanumeric())
                && value.contains(',')
        })
    };
    let code = text.lines().filter(|line| !line.trim_start().starts_with('#'));
    text.contains("ring") && code.flat_map(|line| line.split(';')).any(declares_ring)
}

/// What a script says about the names that its ideal may use, in order.
pub(crate) enum Definition {
    Value(WordId, Vec<Token>),
    /// The name was set in a way that only running the script would tell.
    Unknown(WordId, Span),
}

pub(crate) struct Script {
    pub sections: Sections,
    pub definitions: Vec<Definition>,
}

/// Statements end at `;`, or at the `}` of a block.
fn statements<'t>(source: &Source, tokens: &'t [Token]) -> Vec<&'t [Token]> {
    let (mut statements, mut start) = (Vec::new(), 0);
    for (index, token) in outer(tokens) {
        let (end, next) = match (token.kind, source.text(token.span)) {
            (Kind::Semicolon, ";") => (index, index + 1),
            (Kind::Open(length), "{") => (index + length as usize + 1, index + length as usize + 1),
            _ => continue,
        };
        statements.push(&tokens[start..end]);
        start = next;
    }
    statements.push(&tokens[start..]);
    statements.retain(|statement| !statement.is_empty());
    statements
}

/// The names that a statement assigns to, wherever in it that happens.
fn assigned(source: &Source, tokens: &[Token]) -> Vec<(WordId, Span)> {
    let (mut found, mut pending) = (Vec::new(), Vec::new());
    let mut outside: Vec<Vec<(WordId, Span)>> = Vec::new();
    for (index, token) in tokens.iter().enumerate() {
        let doubled = tokens
            .get(index + 1)
            .is_some_and(|next| [token.kind, Kind::Equals].contains(&next.kind));
        match token.kind {
            Kind::Word(id) => pending.push((id, token.span)),
            Kind::Equals if source.text(token.span) == "=" => found.append(&mut pending),
            Kind::Plus | Kind::Minus if doubled => found.append(&mut pending),
            Kind::Open(_) => outside.push(std::mem::take(&mut pending)),
            // `(f, g) = …` assigns to what is inside, and `I[i] = …` to what is before.
            Kind::Close => pending = outside.pop().filter(|o| !o.is_empty()).unwrap_or(pending),
            Kind::Comma => {}
            _ => pending.clear(),
        }
    }
    found
}

/// `ideal I = …` as the name and the generators, if they are written out and not computed.
fn written_ideal<'t>(source: &Source, statement: &'t [Token]) -> Option<(WordId, &'t [Token])> {
    let [kind, Token { kind: Kind::Word(name), .. }, equals, value @ ..] = statement else {
        return None;
    };
    if source.word_of(kind) != Some("ideal") || equals.kind != Kind::Equals {
        return None;
    }
    let wrapped = value.first().and_then(|first| source.word_of(first)) == Some("ideal");
    Some((*name, wrapped.then(|| inside(&value[1..])).flatten().unwrap_or(value)))
}

fn is_computed(source: &Source, value: &[Token], ideals: &FxHashSet<WordId>) -> bool {
    let call = |window: &[Token]| {
        source.word_of(&window[0]).is_some_and(|word| word.len() > 2)
            && matches!(window[1].kind, Kind::Open(_))
            && !matches!((window[1].kind, window[2].kind), (Kind::Open(2), Kind::Number))
    };
    let derived = |token: &Token| matches!(token.kind, Kind::Word(id) if ideals.contains(&id));
    value.windows(3).any(call) || value.iter().any(derived)
}

fn could_change(source: &Source, span: Span, what: &str) -> InputError {
    source
        .fault(span, format!("{what}, and the script is not run"))
        .with_help("keep one `ring`, and write all the generators in one `ideal` statement")
}

/// The name of the ideal that is first handed to a solver, or that this is the basis of.
fn solved_ideal(source: &Source, statements: &[&[Token]]) -> Result<Option<(WordId, Span)>> {
    let argument = |tokens: &'_ [Token], functions: &[&str]| -> Option<Vec<Token>> {
        let [function, Token { kind: Kind::Open(length), .. }, ..] = tokens else { return None };
        functions
            .contains(&source.word_of(function)?)
            .then(|| split(&tokens[2..=*length as usize], |kind| kind == Kind::Comma)[0].to_vec())
    };
    let tails = statements.iter().filter(|statement| !is_procedure(source, statement));
    let mut tails = tails.flat_map(|statement| (0..statement.len()).map(|i| &statement[i..]));
    let Some(mut value) = tails.find_map(|tail| argument(tail, &SOLVERS)) else { return Ok(None) };
    if let [Token { kind: Kind::Word(name), .. }] = value[..] {
        let mut ideals = statements.iter().filter_map(|statement| written_ideal(source, statement));
        let own = ideals.find(|(own, _)| *own == name).map(|(_, own)| own);
        value =
            own.filter(|own| own.len() == 4).and_then(|own| argument(own, &BASES)).unwrap_or(value);
    }
    match argument(&value, &BASES).filter(|_| value.len() == 4).unwrap_or(value)[..] {
        [Token { kind: Kind::Word(name), span }] => Ok(Some((name, span))),
        [] => Ok(None),
        ref other => {
            Err(could_change(source, Span::of(other), "the ideal to solve is computed here"))
        }
    }
}

/// The statement that holds the system: the ideal that is handed to a solver, or else the only one
/// that is written out.
fn choose_ideal(source: &Source, statements: &[&[Token]]) -> Result<Option<usize>> {
    let mut ideals = FxHashSet::default();
    let (mut written, mut first) = (Vec::new(), None);
    for (index, statement) in statements.iter().enumerate() {
        if let Some((name, value)) = written_ideal(source, statement) {
            first = first.or(Some(index));
            written.extend((!is_computed(source, value, &ideals)).then_some((name, index)));
            ideals.insert(name);
        }
    }
    if let Some((solved, span)) = solved_ideal(source, statements)? {
        let own = written.iter().find(|(name, _)| *name == solved).map(|&(_, index)| Some(index));
        return own
            .ok_or_else(|| could_change(source, span, "this ideal is computed, not written out"));
    }
    let is_zero = |&(_, index): &(WordId, usize)| matches!(written_ideal(source, statements[index]), Some((_, [only])) if source.is(only, "0"));
    if !written.iter().all(is_zero) {
        if written.first().is_some_and(|own| is_zero(own) && Some(own.1) == first) {
            first = written.iter().find(|own| !is_zero(own)).map(|&(_, index)| index);
        }
        written.retain(|own| !is_zero(own));
    }
    let declared = |statement: &&&[Token]| source.word_of(&statement[0]) == Some("ideal");
    match (&written[..], first, statements.iter().find(declared)) {
        ([_, (_, second), ..], ..) => {
            let span = statements[*second][1].span;
            Err(could_change(source, span, "this second ideal could be the system"))
        }
        (_, None, Some(empty)) => {
            Err(could_change(source, Span::of(empty), "the generators of this ideal come later"))
        }
        _ => Ok(first),
    }
}

fn is_procedure(source: &Source, statement: &[Token]) -> bool {
    statement.iter().take(2).any(|token| source.word_of(token) == Some("proc"))
}

/// Whether a procedure has a name of its own that hides the ideal's.
fn hides(source: &Source, procedure: &[Token], name: WordId) -> bool {
    let declares =
        |pair: &[Token]| source.word_of(&pair[0]).is_some() && pair[1].kind == Kind::Word(name);
    procedure.windows(2).any(declares)
}

pub(crate) fn read(source: &mut Source, mut tokens: Vec<Token>, origin: &str) -> Result<Script> {
    source.pair_brackets(&mut tokens)?;
    let statements = statements(source, &tokens);
    let chosen = choose_ideal(source, &statements)?;
    let is_option = |token: &&Token| matches!(source.text(token.span), "\"null\"" | "\"nonnull\"");
    if let Some(option) = tokens.iter().find(is_option) {
        source.warn(
            option.span,
            "this option is passed over",
            "give the condition with `--assume`",
        );
    }
    let ideal = chosen.and_then(|index| written_ideal(source, statements[index]));
    let (mut sections, mut definitions) = (None, Vec::new());
    for (index, &statement) in statements.iter().enumerate() {
        let (head, span) = (source.word_of(&statement[0]), statement[0].span);
        let before = Some(index) < chosen;
        if head == Some("ring") && sections.is_none() {
            sections = Some(ring(source, statement)?);
            continue;
        }
        refuse_changes(source, statement, before)?;
        if Some(index) == chosen {
            if sections.is_none() {
                return Err(source.fault(span, "this ideal comes before any `ring`"));
            }
            continue;
        }
        let targets = assigned(source, statement);
        let changes = targets.iter().find(|(name, _)| Some(*name) == ideal.map(|(name, _)| name));
        let runs_later = |name| {
            if is_procedure(source, statement) { !hides(source, statement, name) } else { !before }
        };
        if let Some(&(_, span)) = changes.filter(|(name, _)| runs_later(*name)) {
            return Err(could_change(source, span, "this could change the ideal"));
        }
        match statement {
            _ if !before => {}
            [_, Token { kind: Kind::Word(name), .. }, equals, value @ ..]
                if head.is_some_and(|head| TYPES.contains(&head))
                    && equals.kind == Kind::Equals
                    && !value.is_empty()
                    && (matches!(head, Some("poly" | "number"))
                        || value.iter().all(|t| t.kind != Kind::Slash)) =>
            {
                definitions.push(Definition::Value(*name, value.to_vec()));
            }
            _ => {
                definitions.extend(targets.iter().map(|&(name, at)| Definition::Unknown(name, at)))
            }
        }
    }
    let missing = |what: &str, example: &str| {
        InputError::new(format!("{origin} has no `{what}` statement"))
            .with_help(format!("write one such as `{example}`"))
    };
    let mut sections = sections.ok_or_else(|| missing("ring", "ring r = (0,a,b),(x,y),lp;"))?;
    let (_, generators) = ideal.ok_or_else(|| missing("ideal", "ideal I = a*x + b, x*y;"))?;
    sections.bodies.push(generators.to_vec());
    Ok(Script { sections, definitions })
}

fn refuse_changes(source: &Source, statement: &[Token], before_ideal: bool) -> Result<()> {
    let opens = |index: usize| {
        index == 0 || matches!(source.text(statement[index - 1].span), ";" | "{" | "}")
    };
    // The body of a procedure has rings of its own.
    let local = is_procedure(source, statement);
    for (index, token) in statement.iter().enumerate() {
        let what = match source.text(token.span) {
            "execute" => "`execute` could change the ideal",
            "<" if opens(index) => "reading another file could change the ideal",
            "minpoly" if opens(index) && !local => {
                let error =
                    source.fault(token.span, "`minpoly` changes the field, and so the ideal");
                return Err(error.with_help("remove it, and give the equation with `--assume`"));
            }
            "ring" if !before_ideal => continue,
            "ring" | "qring" if opens(index) && !local => "another ring could change the ideal",
            _ => continue,
        };
        return Err(could_change(source, token.span, what));
    }
    Ok(())
}

/// `ring r = (0,a,b),(x,y),lp`
fn ring(source: &Source, statement: &[Token]) -> Result<Sections> {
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

/// The generators of the ideal.
pub(crate) fn generators<'t>(source: &mut Source, tokens: &'t [Token]) -> Result<Vec<&'t [Token]>> {
    for window in tokens.windows(3) {
        let (word, span) = (source.word_of(&window[1]).unwrap_or_default(), window[1].span);
        let glued = window[0].kind == Kind::Number && window[0].touches(&window[1]);
        if window[2].kind == Kind::Caret && glued && !word.is_empty() {
            let cause = "as in Singular, this power takes the whole monomial, with its coefficient";
            source.warn(window[0].span.to(span), cause, "write `*` to raise the last name alone");
        }
    }
    let listed = |inner: &&[Token]| shape(source.text(tokens[0].span)) == '(' && !inner.is_empty();
    let generators = split(inside(tokens).filter(listed).unwrap_or(tokens), |k| k == Kind::Comma);
    if let Some(sign) = tokens.iter().find(|t| t.kind.relates() && !t.kind.orders()) {
        let error = source.fault(sign.span, "an ideal holds polynomials, not equations");
        return Err(error.with_help("is a `;` missing before this statement?"));
    }
    Ok(generators.into_iter().filter(|generator| !generator.is_empty()).collect())
}

/// Gives the script's names their values.
pub(crate) fn define(evaluator: &mut Evaluator, definitions: &[Definition]) -> Result<()> {
    evaluator.script = Some(FxHashMap::default());
    definitions.iter().try_for_each(|definition| match definition {
        Definition::Value(name, tokens) => evaluator.define(*name, tokens),
        Definition::Unknown(_, span) => {
            Err(could_change(evaluator.source, *span, "this could change the ideal"))
        }
    })
}

/// Drops the definitions that the generators do not depend on.
pub(crate) fn keep_needed(definitions: &mut Vec<Definition>, generators: &[&[Token]]) {
    let mut needed: FxHashSet<Kind> =
        generators.iter().flat_map(|g| g.iter()).map(|t| t.kind).collect();
    definitions.reverse();
    definitions.retain(|definition| match definition {
        Definition::Value(name, tokens) => {
            let kept = needed.remove(&Kind::Word(*name));
            needed.extend(tokens.iter().filter(|_| kept).map(|token| token.kind));
            kept
        }
        Definition::Unknown(name, _) => needed.remove(&Kind::Word(*name)),
    });
    definitions.reverse();
}
