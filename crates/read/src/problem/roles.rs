//! Which names are the unknowns, and which the parameters.
//!
//! The options and the keys come first, then what a pasted text solves for, and then its ring.

use rustc_hash::FxHashSet;

use crate::error::Result;
use crate::expression::names::{Names, too_many};
use crate::limits;
use crate::paste::hints::{Hints, NameList};
use crate::paste::program::Program;
use crate::paste::warnings::point_out;
use crate::problem::inference::infer;
use crate::text::function::{Function, is_pi};
use crate::text::source::Source;
use crate::text::token::{Kind, Span, Token};

/// The names that the keys and the options declare.
pub(crate) struct Declared {
    pub vars: Option<Vec<String>>,
    params: Option<Vec<String>>,
    pub imaginary: Option<String>,
    /// The other names that quantifiers bind.
    bound: Vec<String>,
}

impl Declared {
    pub fn new(
        source: &Source,
        vars: Option<Vec<String>>,
        params: Option<Vec<String>>,
        imaginary: Option<NameList>,
    ) -> Result<Declared> {
        let mut imaginary = imaginary.unwrap_or_default();
        match &imaginary[..] {
            [_, (_, second), ..] => Err(source.fault(*second, "the imaginary unit has one name")),
            [(name, span)] if vars.iter().chain(&params).flatten().any(|own| own == name) => {
                let error = source.fault(
                    *span,
                    format!("`{name}` is both the imaginary unit and a declared name"),
                );
                Err(error.with_help("remove it from `vars:` or from `params:`"))
            }
            _ => Ok(Declared {
                vars,
                params,
                bound: Vec::new(),
                imaginary: imaginary.pop().map(|(name, _)| name),
            }),
        }
    }

    /// All of them, the unknowns first.
    pub fn names(&self) -> Names {
        Names::new(
            self.vars
                .iter()
                .chain(&self.params)
                .flatten()
                .chain(&self.imaginary)
                .chain(&self.bound)
                .cloned()
                .collect(),
        )
    }

    /// Adds the names that quantifiers bind.
    pub fn bind(&mut self, source: &Source, bound: &NameList) -> Result<()> {
        let (known, mut seen) = (self.names(), FxHashSet::default());
        for (name, span) in bound.iter().filter(|(name, _)| seen.insert(name)) {
            if self.imaginary.as_ref() == Some(name) {
                return Err(source.fault(*span, "the imaginary unit cannot be bound"));
            }
            self.bound.extend(known.get(name).is_none().then(|| name.clone()));
        }
        bound.get(limits::NAMES).map_or(Ok(()), |(_, span)| Err(source.place(*span, too_many())))
    }

    /// Whether further names may arise.
    pub fn is_open(&self) -> bool {
        self.vars.is_none() || self.params.is_none()
    }
}

pub(crate) struct Roles<'a> {
    pub declared: &'a Declared,
    pub hints: &'a Hints,
    pub vars_optional: bool,
    /// Whether there need be no unknowns.
    pub is_question: bool,
    /// Whether the text holds equations, and no generators or components.
    pub is_system: bool,
}

/// The unknowns, the parameters, and those among them that nothing declares.
type Lists = (Vec<String>, Vec<String>, Vec<String>);

impl Roles<'_> {
    /// The names, or `None` if nothing tells the unknowns.
    pub fn assign(
        &self,
        source: &mut Source,
        program: &Program,
        assumptions: &[Vec<Token>],
    ) -> Result<Option<Lists>> {
        let Roles { declared, hints, .. } = self;
        let all = program.definitions.iter().flatten().chain(&program.equations).chain(assumptions);
        let texts: Vec<&[Token]> = all.map(Vec::as_slice).collect();
        let mut seen = FxHashSet::default();
        let words = texts.iter().copied().flatten().filter(|token| seen.insert(token.kind));
        let words: Vec<String> =
            words.filter_map(|token| source.word_of(token)).map(str::to_owned).collect();
        let vars = self.unknowns(source, &words).or(self.is_question.then(Vec::new));
        if vars.is_none() && !self.vars_optional && !hints.is_wrapped {
            return Ok(None);
        }

        if let (None, Some(named)) = (&declared.vars, &hints.unknowns) {
            let is_absent = |name: &str| !words.iter().any(|word| word.contains(name));
            if let Some((name, span)) = named.iter().take(64).find(|(name, _)| is_absent(name)) {
                source.warn(
                    *span,
                    &format!("`{name}` is read as an unknown, and is in no equation"),
                    "name the unknowns with `--vars`",
                );
            }
        }

        let mut list: Vec<String> = vars
            .iter()
            .chain(&declared.params)
            .flatten()
            .chain(&declared.imaginary)
            .chain(&declared.bound)
            .cloned()
            .collect();
        let (count, known) = (list.len(), Names::new(list.clone()));
        let is_open = vars.is_none() || declared.params.is_none();
        let mut inferred = Vec::new();
        if is_open {
            // Of the names that the text declares, those that its equations use.
            let symbols = hints.symbols.iter().chain(&hints.parameters).map(|(name, _)| name);
            let symbols = Names::new(list.iter().chain(symbols).cloned().collect());
            let used = words.iter().flat_map(|word| symbols.readings(word).into_iter().flatten());
            let used =
                used.map(|name| &symbols.list[name]).filter(|name| known.get(name).is_none());
            let mut seen = FxHashSet::default();
            list.extend(used.filter(|name| seen.insert(*name)).cloned());
            inferred = infer(source, &texts, &Names::new(list.clone()), &program.defined)?;
        }
        if list.len() + inferred.len() > limits::NAMES {
            return Err(source.place(
                texts.first().map_or_else(Span::default, |text| Span::of(text)),
                too_many(),
            ));
        }
        let mut others = [&list[count..], &inferred].concat();
        others.sort();
        let is_parameter = |name: &String| {
            hints.parameters.iter().any(|(own, _)| own == name) || is_pi(name) && hints.is_wrapped
        };
        let new_parameters = Names::new(if vars.is_some() { inferred.clone() } else { Vec::new() });
        let vars = vars.unwrap_or_else(|| {
            others.extract_if(.., |name| !is_parameter(name) || declared.params.is_some()).collect()
        });
        point_out(
            source,
            &program.equations,
            &texts,
            &new_parameters,
            &Names::new(vars.clone()),
            self.is_system,
        );
        let mut params = declared.params.clone().unwrap_or(others);
        // An angle may hold π though all names are declared.
        let has_angle = texts
            .iter()
            .copied()
            .flatten()
            .any(|own| matches!(own.kind, Kind::Call(Function::Circular(..))));
        if !is_open && has_angle && !list.iter().any(|name| is_pi(name)) {
            inferred.extend(
                words.iter().find(|word| is_pi(word) && known.readings(word).is_empty()).cloned(),
            );
            params.extend(inferred.iter().cloned());
        }
        params.extend(declared.imaginary.iter().chain(&declared.bound).cloned());
        Ok(Some((vars, params, inferred)))
    }

    /// The unknowns, if some are named. `words` are those of the equations.
    fn unknowns(&self, source: &mut Source, words: &[String]) -> Option<Vec<String>> {
        let Roles { declared, hints, .. } = self;
        if let Some(vars) = &declared.vars {
            let names = Names::new(vars.clone());
            if let Some(own) = &hints.unknowns
                && (own.len() != vars.len()
                    || own.iter().any(|(name, _)| names.get(name).is_none()))
            {
                source.warn(
                    own[0].1,
                    "these unknowns are passed over for the declared ones",
                    "to use them, remove `vars:` or `--vars`",
                );
            }
            return Some(vars.clone());
        }
        let (taken, used) = (declared.names(), Names::new(words.to_vec()));
        let (mut vars, mut seen) = (Vec::new(), FxHashSet::default());
        for (name, _) in
            hints.unknowns.as_ref().or(hints.ring.as_ref())?.iter().take(limits::NAMES + 1)
        {
            // A name that occurs only with subscripts is a vector.
            let subscript =
                |word: &str| word.strip_prefix(name)?.strip_prefix('_')?.parse::<u32>().ok();
            let mut members: Vec<&String> = words
                .iter()
                .filter(|word| used.get(name).is_none() && subscript(word).is_some())
                .collect();
            members.sort_by_key(|word| subscript(word));
            members.extend(members.is_empty().then_some(name));
            vars.extend(
                members
                    .into_iter()
                    .filter(|own| taken.get(own).is_none() && seen.insert(*own))
                    .cloned(),
            );
        }
        Some(vars).filter(|vars| !vars.is_empty())
    }
}
