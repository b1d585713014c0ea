//! The ring and the ideal of a Singular script. The script is not run: a statement that could
//! change the ideal is an error, and the others are passed over.

mod ring;

use rustc_hash::{FxHashMap, FxHashSet};

use crate::error::{InputError, Result};
use crate::expression::Evaluator;
use crate::sections::Sections;
use crate::text::source::{Source, shape};
use crate::text::token::{Kind, Span, Token, WordId, group, inside, outer, split};

const TYPES: [&str; 5] = ["poly", "number", "int", "bigint", "def"];
const SOLVERS: [&str; 4] = ["grobcov", "cgsdr", "locus", "envelop"];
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

/// The input of a session, if the text is one. Each statement stays in its place.
pub(crate) fn of_session(text: &str) -> Option<String> {
    let mut is_open = false;
    let input = |line: &str| {
        let prompted = line.strip_prefix("> ").or(line.strip_prefix(". ").filter(|_| is_open));
        let kept = prompted.map_or_else(
            || if is_open { line.to_owned() } else { String::new() },
            |rest| format!("  {rest}"),
        );
        let code = kept.split("//").next().unwrap_or_default().trim();
        is_open = if code.is_empty() { is_open } else { !code.ends_with([';', '}']) };
        kept + "\n"
    };
    let is_session = text.lines().any(|line| line.starts_with("> ring "));
    is_session.then(|| text.lines().map(input).collect())
}

/// What a script says about the names that its ideal may use, in order.
#[derive(Clone)]
pub(crate) enum Assignment {
    Value(WordId, Vec<Token>),
    /// The name was set in a way that only running the script would tell.
    Unknown(WordId, Span),
}

/// What the generators of an ideal are to the problem.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Purpose {
    Equations,
    /// They vanish on the assumed set.
    Null,
    /// At each point of the assumed set, one of them does not.
    Nonnull,
}

/// An ideal as it is written, with what was defined before it.
pub(crate) struct ScriptIdeal {
    pub role: Purpose,
    pub tokens: Vec<Token>,
    pub definitions: Vec<Assignment>,
}

pub(crate) struct Script {
    pub sections: Sections,
    pub ideals: Vec<ScriptIdeal>,
}

/// The first call of a solver: its statement, its name and its arguments.
fn solver_call<'t>(
    source: &Source,
    statements: &[&'t [Token]],
) -> Option<(usize, Token, Vec<&'t [Token]>)> {
    let own =
        statements.iter().enumerate().filter(|(_, statement)| !is_procedure(source, statement));
    own.flat_map(|(index, statement)| (0..statement.len()).map(move |i| (index, &statement[i..])))
        .find_map(|(index, tail)| {
            let (arguments, _) = group(&tail[1..])
                .filter(|_| source.word_of(&tail[0]).is_some_and(|word| SOLVERS.contains(&word)))?;
            Some((index, tail[0], split(arguments, |kind| kind == Kind::Comma)))
        })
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
    let Some((_, solver, arguments)) = solver_call(source, statements) else { return Ok(None) };
    let place = usize::from(source.is(&solver, "envelop"));
    let mut value = arguments.get(place).copied().unwrap_or_default().to_vec();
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

/// An ideal that the problem needs, with its name and the index of its statement.
type Needed<'t> = (Purpose, Option<WordId>, &'t [Token], usize);

/// What the solver is given beside the ideal: the family of an envelope, `"null"` and `"nonnull"`.
fn further<'t>(source: &mut Source, statements: &[&'t [Token]]) -> Result<Vec<Needed<'t>>> {
    let role = |source: &Source, tokens: &[Token]| match source.text(Span::of(tokens)) {
        "\"null\"" => Some(Purpose::Null),
        "\"nonnull\"" => Some(Purpose::Nonnull),
        _ => None,
    };
    let (mut needed, mut read) = (Vec::new(), Vec::new());
    if let Some((call, solver, arguments)) = solver_call(source, statements) {
        needed.extend(source.is(&solver, "envelop").then_some((
            Purpose::Equations,
            None,
            arguments[0],
            call,
        )));
        for pair in arguments.windows(2) {
            let Some(role) = role(source, pair[0]) else { continue };
            read.push(pair[0][0].span);
            let mut earlier = (0..call)
                .rev()
                .filter_map(|index| Some((written_ideal(source, statements[index])?, index)));
            let named = earlier
                .find(|((name, _), _)| matches!(pair[1], [own] if own.kind == Kind::Word(*name)));
            // As in Singular, the last value of an option counts.
            needed.retain(|other: &Needed| other.0 != role);
            needed.push(match (named, pair[1]) {
                (Some(((name, value), index)), _) => (role, Some(name), value, index),
                (None, [cast, value @ ..]) if source.is(cast, "ideal") => {
                    (role, None, inside(value).unwrap_or(pair[1]), call)
                }
                (None, value) => (role, None, value, call),
            });
        }
    }
    let all = statements.iter().flat_map(|statement| statement.chunks(1));
    if let Some(option) =
        all.into_iter().find(|own| role(source, own).is_some() && !read.contains(&own[0].span))
    {
        let help =
            "write it into the first call of `grobcov`, or give the condition with `--assume`";
        source.warn(option[0].span, "this option is passed over", help);
    }
    for (option, flag) in [("\"numpar\"", "--tracer"), ("\"moverdim\"", "--mover")] {
        if let Some(own) = statements.iter().copied().flatten().find(|own| source.is(own, option)) {
            source.warn(
                own.span,
                "this option is passed over",
                &format!("name the coordinates with `{flag}`"),
            );
        }
    }
    Ok(needed)
}

pub(crate) fn read(source: &mut Source, mut tokens: Vec<Token>, origin: &str) -> Result<Script> {
    source.pair_brackets(&mut tokens)?;
    let statements = statements(source, &tokens);
    let chosen = choose_ideal(source, &statements)?;
    let mut needed = further(source, &statements)?;
    let ideal = chosen.and_then(|index| Some((written_ideal(source, statements[index])?, index)));
    needed
        .extend(ideal.map(|((name, value), index)| (Purpose::Equations, Some(name), value, index)));
    let last = needed.iter().map(|&(.., index)| index).max();
    let (mut sections, mut definitions) = (None, Vec::new());
    for (index, &statement) in statements.iter().enumerate() {
        let (head, span) = (source.word_of(&statement[0]), statement[0].span);
        if head == Some("ring") && sections.is_none() {
            sections = Some(ring::read(source, statement)?);
            continue;
        }
        refuse_changes(source, statement, Some(index) < last)?;
        if Some(index) == chosen && sections.is_none() {
            return Err(source.fault(span, "this ideal comes before any `ring`"));
        }
        let targets = assigned(source, statement);
        for &(_, name, _, own) in needed.iter().filter(|needed| needed.3 != index) {
            let runs_later = |name| {
                if is_procedure(source, statement) {
                    !hides(source, statement, name)
                } else {
                    index > own
                }
            };
            if let Some(&(_, span)) =
                targets.iter().find(|(target, _)| Some(*target) == name && runs_later(*target))
            {
                return Err(could_change(source, span, "this could change the ideal"));
            }
        }
        match statement {
            _ if Some(index) >= last => {}
            [_, Token { kind: Kind::Word(name), .. }, equals, value @ ..]
                if head.is_some_and(|head| TYPES.contains(&head))
                    && equals.kind == Kind::Equals
                    && !value.is_empty()
                    && (matches!(head, Some("poly" | "number"))
                        || value.iter().all(|t| t.kind != Kind::Slash)) =>
            {
                definitions.push((index, Assignment::Value(*name, value.to_vec())));
            }
            _ => definitions
                .extend(targets.iter().map(|&(name, at)| (index, Assignment::Unknown(name, at)))),
        }
    }
    let missing = |what: &str, example: &str| {
        InputError::new(format!("{origin} has no `{what}` statement"))
            .with_help(format!("write one such as `{example}`"))
    };
    let sections = sections.ok_or_else(|| missing("ring", "ring r = (0,a,b),(x,y),lp;"))?;
    ideal.ok_or_else(|| missing("ideal", "ideal I = a*x + b, x*y;"))?;
    let written = |(role, _, tokens, own): Needed| {
        let before = definitions.iter().take_while(|(index, _)| *index < own);
        let mut definitions = before.map(|(_, definition)| definition.clone()).collect();
        keep_needed(&mut definitions, tokens);
        ScriptIdeal { role, tokens: tokens.to_vec(), definitions }
    };
    Ok(Script { sections, ideals: needed.into_iter().map(written).collect() })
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
pub(crate) fn define(evaluator: &mut Evaluator, definitions: &[Assignment]) -> Result<()> {
    evaluator.script = Some(FxHashMap::default());
    definitions.iter().try_for_each(|definition| match definition {
        Assignment::Value(name, tokens) => evaluator.define(*name, tokens),
        Assignment::Unknown(_, span) => {
            Err(could_change(evaluator.source, *span, "this could change the ideal"))
        }
    })
}

/// Drops the definitions that the generators do not depend on.
fn keep_needed(definitions: &mut Vec<Assignment>, generators: &[Token]) {
    let mut needed: FxHashSet<Kind> = generators.iter().map(|token| token.kind).collect();
    definitions.reverse();
    definitions.retain(|definition| match definition {
        Assignment::Value(name, tokens) => {
            let kept = needed.remove(&Kind::Word(*name));
            needed.extend(tokens.iter().filter(|_| kept).map(|token| token.kind));
            kept
        }
        Assignment::Unknown(name, _) => needed.remove(&Kind::Word(*name)),
    });
    definitions.reverse();
}
