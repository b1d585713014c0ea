//! Reading `.geo` files. Every piece of text here is a slice of the file, which gives it its place.

mod terms;
mod words;

use std::collections::{BTreeMap, BTreeSet};
use std::ops::Range;

use dispgb_arith::Rational;
use dispgb_geometry::{Comparison, Formula, Kind, MAX_POINTS, Position, Relation, Statement};
use dispgb_poly::{Order, RationalPoly, Ring};
use terms::{Fault, Numbers};
use words::{
    code_lines, coordinates, first_word, is_in_name, plain, spelling, split_at_word, trim, words,
};

use crate::error::{InputError, Result, shorten};
use crate::{Scope, limits};

/// The most relations that a geometry file may hold.
pub const MAX_RELATIONS: usize = 2_000;

const RATIO: &str = "ratio A B M 1:2";
const FIXED: &str = "fixed A 0 1/2";

struct GeoReader<'a> {
    origin: &'a str,
    text: &'a str,
    /// Reads numbers, and equations in the coordinates that the file names.
    scope: Scope,
    /// Each point with its first mention, and whether it is free or in a hypothesis.
    points: BTreeMap<String, (&'a str, bool)>,
    numbers: Numbers,
    relations: usize,
    is_conclusion: bool,
}

/// A statement of plane geometry, with the text that it was read from.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct GeoFile {
    /// The statement.
    pub statement: Statement,
    /// The `given` lines and the `show` lines, as written.
    pub lines: [Vec<String>; 2],
    /// The places that look like slips.
    pub warnings: Vec<InputError>,
    /// The name of the file.
    pub origin: String,
    /// The points after `trace` and after `mover`, in the file of a construction.
    pub roles: [Option<String>; 2],
    text: String,
    free_line: Range<usize>,
    role_lines: [Range<usize>; 2],
}

impl GeoFile {
    /// Places an error at the first `free` line.
    pub fn at_free_line(&self, error: InputError) -> InputError {
        error.at(&self.origin, &self.text, self.free_line.clone())
    }

    /// Places an error at the line of one of the [`GeoFile::roles`].
    pub fn at_role(&self, role: usize, error: InputError) -> InputError {
        error.at(&self.origin, &self.text, self.role_lines[role].clone())
    }
}

/// Reads the text of a geometry file, which errors call `origin`.
pub fn read_geometry(origin: String, text: String) -> Result<GeoFile> {
    read(origin, text, false)
}

/// The same for a construction, which has a line `trace P` and needs nothing to show.
pub fn read_construction(origin: String, text: String) -> Result<GeoFile> {
    read(origin, text, true)
}

fn read(origin: String, text: String, is_traced: bool) -> Result<GeoFile> {
    let (mut roles, mut role_lines) = ([None, None], [0..0, 0..0]);
    let mut reader = GeoReader::new(&origin, &text)?;
    let (mut statement, mut free_line, mut lines) = (Statement::new(), None, [vec![], vec![]]);
    for line in code_lines(&text) {
        let (key, rest) = first_word(line);
        let rest = trim(rest.trim_start().trim_start_matches(':'));
        let key = match key.to_lowercase().as_str() {
            "free" => None,
            "given" => Some(false),
            "show" => Some(true),
            "triangle" | "let" if !is_traced => {
                reader.is_conclusion = false;
                let is_let = key.eq_ignore_ascii_case("let");
                statement = statement.given(if is_let {
                    reader.definition(rest)?
                } else {
                    reader.formula(line)?
                });
                lines[0].push(line.to_owned());
                continue;
            }
            "compare" if !is_traced => {
                reader.is_conclusion = true;
                let own = statement.compare(reader.comparison(rest, true)?);
                statement = own.map_err(|error| reader.fault(rest, error.to_string()))?;
                lines[1].push(line.to_owned());
                continue;
            }
            word @ ("trace" | "mover") => {
                let role = usize::from(word == "mover");
                roles[role] = Some(match words(rest)[..] {
                    _ if !is_traced => {
                        Err(reader.fault(key, format!("`{word}` is for `dispgb locus`")))
                    }
                    [point] if roles[role].is_none() => Ok(plain(point)),
                    _ => Err(reader.fault(line, format!("`{word}` takes one point, once"))),
                }?);
                role_lines[role] = reader.range(line);
                continue;
            }
            _ => {
                let keys = if is_traced {
                    "`given`, `trace` or `mover`"
                } else {
                    "`free`, `given`, `show`, `triangle`, `let` or `compare`"
                };
                let error = reader.fault(key, format!("a line must start with {keys}"));
                return Err(error.with_help("write it as in `given midpoint A B M`"));
            }
        };
        reader.is_conclusion = key == Some(true);
        if key.is_none() {
            free_line.get_or_insert(reader.range(line));
            statement = statement.free(reader.names(&words(rest))?);
            continue;
        }
        let formula = reader.formula(rest)?;
        statement =
            if reader.is_conclusion { statement.show(formula) } else { statement.given(formula) };
        lines[usize::from(reader.is_conclusion)]
            .push(line.split_whitespace().collect::<Vec<_>>().join(" "));
    }
    let end = &text[text.trim_end().len()..];
    if is_traced && roles[0].is_none() {
        return Err(reader
            .fault(&end[..0], "no point is traced")
            .with_help("add a line such as `trace P`"));
    } else if !is_traced && lines[1].is_empty() {
        let error = reader.fault(&end[..0], "there is nothing to show");
        return Err(error.with_help("add a line such as `show collinear A B C`"));
    }
    let warnings = if lines[0].is_empty() || is_traced { Vec::new() } else { reader.strays() };
    Ok(GeoFile {
        statement,
        free_line: free_line.unwrap_or_default(),
        roles,
        role_lines,
        lines,
        warnings,
        origin,
        text,
    })
}

impl<'a> GeoReader<'a> {
    fn new(origin: &'a str, text: &'a str) -> Result<GeoReader<'a>> {
        let mut names = BTreeSet::new();
        for (coordinate, _) in code_lines(text).flat_map(coordinates) {
            if names.len() <= 2 * MAX_POINTS {
                names.insert(spelling(coordinate));
            }
        }
        let scope = Scope::new(&Ring::new(names, Order::Grevlex));
        Ok(GeoReader {
            origin,
            text,
            scope,
            points: BTreeMap::new(),
            numbers: Numbers::default(),
            relations: 0,
            is_conclusion: false,
        })
    }

    fn range(&self, part: &str) -> Range<usize> {
        let start = part.as_ptr().addr() - self.text.as_ptr().addr();
        start..start + part.len()
    }

    fn fault(&self, part: &str, cause: impl Into<String>) -> InputError {
        InputError::new(cause).at(self.origin, self.text, self.range(part))
    }

    /// `and` binds more tightly than `or`.
    fn formula(&mut self, text: &'a str) -> Result<Formula> {
        let mut alternatives = Vec::new();
        for alternative in split_at_word(text, "or") {
            let claims =
                split_at_word(alternative, "and").into_iter().map(|claim| self.claim(claim));
            alternatives.push(Formula::All(claims.collect::<Result<_>>()?));
        }
        Ok(if alternatives.len() == 1 {
            alternatives.remove(0)
        } else {
            Formula::Any(alternatives)
        })
    }

    fn claim(&mut self, mut text: &'a str) -> Result<Formula> {
        self.relations += 1;
        if self.relations > MAX_RELATIONS {
            return Err(
                self.fault(text, format!("this passes the limit of {MAX_RELATIONS} relations"))
            );
        }
        if text.matches('(').count() != text.matches(')').count() {
            let help =
                "brackets cannot group relations: `and` binds first, and separate lines all hold";
            return Err(self.fault(text, "the brackets here do not match").with_help(help));
        }
        let mut is_negated = false;
        while let (word, rest) = first_word(text)
            && word.eq_ignore_ascii_case("not")
        {
            (text, is_negated) = (trim(rest), !is_negated);
        }
        let formula = self.relation(text)?;
        Ok(if is_negated { !formula } else { formula })
    }

    fn relation(&mut self, text: &'a str) -> Result<Formula> {
        let (word, rest) = first_word(text.trim_start_matches('('));
        let name = word.to_lowercase().replace('_', "-");
        let name = if name == "identical-points" { "identical" } else { &name };
        let arguments = words(rest);
        let misused = |reader: &Self, cause: String, usage: &str| {
            reader.fault(text, cause).with_help(format!("write it as in `{usage}`"))
        };
        if let Some(&(position, usage)) =
            Position::ALL.iter().find(|own| first_word(own.1).0 == name)
        {
            let relation = Relation::position(position, self.names(&arguments)?);
            let relation = relation.map_err(|error| misused(self, error.to_string(), usage))?;
            if position == Position::Triangle || position == Position::Acute {
                self.numbers.name_triangle(relation.points());
            }
            return Ok(relation.into());
        }
        let relation =
            match (name, &arguments[..], Kind::ALL.iter().find(|kind| kind.name() == name)) {
                (_, _, Some(&kind)) => Relation::new(kind, self.names(&arguments)?)
                    .map_err(|error| misused(self, error.to_string(), kind.usage()))?,
                ("ratio", &[a, b, m, p, q], _) => {
                    let points = [self.name(a)?, self.name(b)?, self.name(m)?];
                    Relation::ratio(
                        points.each_ref().map(String::as_str),
                        self.number(p)?,
                        self.number(q)?,
                    )
                    .map_err(|error| self.fault(text, error.to_string()))?
                }
                ("ratio", ..) => {
                    return Err(misused(
                        self,
                        "`ratio` takes 3 points and AM : MB".to_owned(),
                        RATIO,
                    ));
                }
                ("fixed", &[point, x, y], _) => {
                    Relation::fixed(&self.name(point)?, self.number(x)?, self.number(y)?)
                }
                ("fixed", ..) => {
                    return Err(misused(
                        self,
                        "`fixed` takes a point and 2 numbers".to_owned(),
                        FIXED,
                    ));
                }
                ("equation", ..) => return self.equation(trim(rest.trim_start_matches(':'))),
                _ if text.contains(['=', '≠', '<', '>', '≤', '≥', '⩽', '⩾'])
                    || coordinates(text).next().is_some() =>
                {
                    return self.equation(text);
                }
                _ => return Err(self.unknown(if word.is_empty() { text } else { word })),
            };
        Ok(relation.into())
    }

    fn unknown(&self, word: &str) -> InputError {
        let usages = Kind::ALL
            .iter()
            .map(|kind| kind.usage())
            .chain([RATIO, FIXED])
            .chain(Position::ALL.iter().map(|own| own.1));
        let names = usages.map(|usage| (first_word(usage).0, usage));
        let lowered = shorten(word).to_lowercase();
        let help = match names.clone().find(|(name, _)| strsim::osa_distance(name, &lowered) <= 2) {
            Some((_, usage)) => format!("did you mean `{usage}`?"),
            None => {
                let names: Vec<&str> = names.map(|(name, _)| name).collect();
                format!("write one of {}, or an equation such as `A.x = 2*B.y`", names.join(", "))
            }
        };
        let cause = match word {
            "" => "expected a relation".to_owned(),
            _ => format!("`{}` is not a relation", shorten(word)),
        };
        self.fault(word, cause).with_help(help)
    }

    fn names(&mut self, words: &[&'a str]) -> Result<Vec<String>> {
        words.iter().map(|word| self.name(word)).collect()
    }

    fn name(&mut self, word: &'a str) -> Result<String> {
        let is_keyword = ["not", "free", "given", "show"].contains(&word.to_lowercase().as_str())
            || Kind::ALL.iter().any(|kind| kind.name() == word);
        let is_name = word.starts_with(char::is_alphabetic) && word.chars().all(is_in_name);
        if !is_name || is_keyword || word.contains("_x") || word.contains("_y") {
            let error = self.fault(word, format!("`{}` is not the name of a point", shorten(word)));
            return Err(error.with_help(
                "name points as in `A`, `M1` or `B'`, and join relations with `and` or `or`",
            ));
        }
        if word.chars().count() > limits::NAME_LENGTH {
            let limit = limits::NAME_LENGTH;
            return Err(
                self.fault(word, format!("this name passes the limit of {limit} characters"))
            );
        }
        self.points.entry(plain(word)).or_insert((word, false)).1 |= !self.is_conclusion;
        if self.points.len() > MAX_POINTS {
            return Err(self.fault(word, format!("this passes the limit of {MAX_POINTS} points")));
        }
        Ok(plain(word))
    }

    /// Reads `spelt`, which has one character for each of `text`.
    fn polynomials(&mut self, text: &str, spelt: &str) -> Result<Vec<RationalPoly>> {
        self.scope.polynomials(self.origin, spelt).map_err(|error| {
            let column = error.column().unwrap_or(1) - 1;
            let start = text.char_indices().nth(column).map_or(text.len(), |(index, _)| index);
            let word = first_word(&text[start..]).0;
            let placed = self.fault(word, error.cause());
            match error.help() {
                _ if word.starts_with(char::is_alphabetic)
                    && coordinates(&text[start..]).all(|c| !c.0.starts_with(word)) =>
                {
                    placed.with_help(
                        "use rational numbers, and `A.x` and `A.y` for the coordinates of A",
                    )
                }
                Some(help) => placed.with_help(help),
                None => placed,
            }
        })
    }

    fn number(&mut self, word: &str) -> Result<Rational> {
        match &self.polynomials(word, word)?[..] {
            [value] => value.to_constant(),
            _ => None,
        }
        .ok_or_else(|| self.fault(word, "expected a rational number"))
    }

    fn comparison(&mut self, text: &'a str, is_ratio: bool) -> Result<Comparison> {
        let (origin, whole) = (self.origin, self.text);
        let placed = |(part, error): Fault| {
            let start = part.as_ptr().addr() - whole.as_ptr().addr();
            error.at(origin, whole, start..start + part.len())
        };
        for found in self.numbers.terms(text).map_err(placed)? {
            self.names(&found.points)?;
        }
        self.numbers.comparison(text, is_ratio).map_err(placed)
    }

    /// What follows `let`.
    fn definition(&mut self, text: &'a str) -> Result<Formula> {
        let (name, rest) = first_word(text);
        if !name.starts_with(char::is_alphabetic)
            || !name.chars().all(char::is_alphanumeric)
            || !rest.trim_start().starts_with('=')
        {
            return Err(self
                .fault(text, "expected a name and `=`")
                .with_help("write it as in `let m = CM`"));
        } else if !self.numbers.define(name) {
            return Err(self.fault(name, format!("`{name}` is defined twice")));
        }
        self.equation(text)
    }

    fn equation(&mut self, text: &'a str) -> Result<Formula> {
        if self.numbers.is_real(text) {
            let relation = Relation::comparison(self.comparison(text, false)?);
            return Ok(relation.map_err(|error| self.fault(text, error.to_string()))?.into());
        }
        let (mut spelt, mut done) = (String::new(), 0);
        for (coordinate, point) in coordinates(text) {
            self.name(point)?;
            let start = self.range(coordinate).start - self.range(text).start;
            spelt.extend([&text[done..start], &spelling(coordinate)]);
            done = start + coordinate.len();
        }
        spelt.push_str(&text[done..]);
        let levelled = spelt.replace("!=", "= ").replace("<>", "= ").replace('≠', "=");
        let polys = self.polynomials(text, &levelled)?;
        if polys.is_empty() || (levelled != spelt && polys.len() > 1) {
            return Err(self.fault(text, "expected one equation or one inequation"));
        }
        let mut parts = Vec::new();
        for poly in polys {
            let names = poly.numerator().ring().names();
            let ring = Ring::new(names.iter().map(|name| plain(name)), Order::Grevlex);
            let renamed = poly.numerator().to_ring(&ring).map_err(Into::into);
            let relation = renamed.and_then(Relation::equation);
            parts.push(relation.map_err(|error| self.fault(text, error.to_string()))?.into());
        }
        Ok(if levelled == spelt { Formula::All(parts) } else { !Formula::All(parts) })
    }

    /// Warnings of points that only the conclusions name.
    fn strays(&self) -> Vec<InputError> {
        let strays = self.points.iter().filter(|(_, (_, is_known))| !is_known).take(5);
        let warning = |(name, (word, _)): (&String, &(&str, bool))| {
            let error =
                self.fault(word, format!("`{name}` is in no hypothesis, so it can lie anywhere"));
            error.with_help("check its spelling, or list it after `free`")
        };
        strays.map(warning).collect()
    }
}
