//! Loci and envelopes, of problems and of constructions.

use std::path::Path;
use std::str::FromStr;

use dispgb_locus::{Figure, Locus};
use dispgb_poly::Ring;
use dispgb_problem::shorten;
use dispgb_read::read_construction;

use crate::{Context, InputError, Problem, Result};

/// Which names of a problem are the coordinates of the mover, and which those of the tracer.
#[derive(Clone, Debug, Default)]
pub struct Roles {
    mover: Option<String>,
    tracer: Option<String>,
}

impl Roles {
    /// The tracer has all parameters but for angles and constants, and the mover as many of the last
    /// unknowns.
    pub fn new() -> Roles {
        Roles::default()
    }

    /// The unknowns of the mover, such as `u, v`.
    pub fn mover(self, names: &str) -> Roles {
        Roles { mover: Some(names.to_owned()), ..self }
    }

    /// The parameters of the tracer. The others are constants of the figure.
    pub fn tracer(self, names: &str) -> Roles {
        Roles { tracer: Some(names.to_owned()), ..self }
    }
}

impl Problem {
    /// The locus of the parameters at which the system has a solution.
    ///
    /// ```
    /// use dispgb::{Context, Problem, Roles};
    ///
    /// let problem: Problem = "vars: u, v \n u^2 + v^2 = 4 \n 2*x = u \n y = v".parse()?;
    /// let found = problem.locus(&Roles::new(), &Context::default())?;
    /// assert_eq!(found.components[0].piece.zero[0].to_string(), "4*x^2 + y^2 - 4");
    /// # Ok::<(), dispgb::Error>(())
    /// ```
    pub fn locus(&self, roles: &Roles, context: &Context) -> Result<Locus> {
        Ok(self.figure(roles)?.locus(context)?)
    }

    /// The envelope of the family that the first equation gives and the others constrain.
    pub fn envelope(&self, roles: &Roles, context: &Context) -> Result<Locus> {
        self.family(roles)?.envelope(context)?.ok_or_else(too_few_members)
    }

    pub(crate) fn family(&self, roles: &Roles) -> Result<Figure> {
        let figure = self.figure(roles)?;
        let (unknowns, first) =
            (self.ring().unknowns().variables(), self.system().equations().first());
        // A root among the unknowns may hide the tracer.
        let is_family = |f: &dispgb_poly::Poly| {
            f.support()
                .iter()
                .any(|&v| v >= unknowns || self.roots().iter().any(|root| root.variable == v))
        };
        if !first.is_some_and(is_family) {
            let error =
                InputError::new("the first equation must be the family, and it has no parameter");
            return Err(error
                .with_help("write the family first, and then what constrains its unknowns")
                .into());
        }
        Ok(figure)
    }

    pub(crate) fn figure(&self, roles: &Roles) -> Result<Figure> {
        let (ring, offset) = (self.ring(), self.ring().unknowns().variables());
        let figure = Figure::new(self.complex_system()?);
        let is_derived = |v: usize| {
            self.roots().iter().any(|root| root.variable == v)
                || self.angles().iter().any(|angle| angle.sine == v || angle.cosine == v)
        };
        let tracer = match &roles.tracer {
            Some(names) => self.indices(ring.parameters(), names, "parameters")?,
            None => {
                (0..ring.parameters().variables()).filter(|v| !is_derived(v + offset)).collect()
            }
        };
        if tracer.is_empty() {
            let error = InputError::new("there is no tracer, since there is no parameter");
            return Err(error
                .with_help("its coordinates are the parameters, as in `params: x, y`")
                .into());
        }
        for root in self.roots().iter().filter(|root| root.variable >= offset) {
            if [&root.numerator, &root.denominator]
                .iter()
                .any(|f| tracer.iter().any(|v| f.degree_in(v + offset) > 0))
            {
                let error = InputError::new("a root is taken of the tracer's coordinates alone");
                return Err(error
                    .with_help("give it a name among the unknowns, as in `d^2 = x^2 + y^2`")
                    .into());
            }
        }
        Ok(match &roles.mover {
            Some(names) => figure.with_mover(self.indices(ring.unknowns(), names, "unknowns")?),
            None => figure,
        }
        .with_tracer(tracer))
    }

    /// The places of some names in a ring. An angle stands for its sine and its cosine.
    fn indices(&self, ring: &Ring, names: &str, role: &str) -> Result<Vec<usize>> {
        let declared = dispgb_read::Reader::new().vars(names).read_text("").map_err(|error| {
            InputError::new(format!("`{}` is no list of {role}: {}", shorten(names), error.cause()))
        })?;
        let mut indices = Vec::new();
        for name in declared.ring().unknowns().names() {
            let own = match self.angles().iter().find(|angle| angle.name == name) {
                Some(angle) => [angle.sine, angle.cosine]
                    .map(|v| self.ring().full().name(v).into_owned())
                    .into(),
                None => vec![name.clone()],
            };
            for own in own {
                indices.push(ring.index_of(&own).ok_or_else(|| {
                    let error = InputError::new(format!("`{name}` is not one of the {role}"));
                    error.with_help(format!("they are {}", shorten(&ring.names().join(", "))))
                })?);
            }
        }
        Ok(indices)
    }
}

pub(crate) fn too_few_members() -> crate::Error {
    let error = InputError::new("the constraints leave the family only finitely many members");
    error.with_help("give fewer constraints than unknowns").into()
}

/// A construction in the plane with a traced point, as read from a `.geo` file.
///
/// ```
/// let text = "given fixed A -1 0 and fixed B 1 0 \n given perpendicular P A P B \n trace P";
/// let found = text.parse::<dispgb::Construction>()?.locus(&dispgb::Context::default())?;
/// assert_eq!(found.components[0].piece.zero[0].to_string(), "x^2 + y^2 - 1");
/// # Ok::<(), dispgb::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct Construction(pub(crate) dispgb_locus::Construction);

impl Construction {
    /// Reads a file in any encoding. The path `-` is standard input.
    pub fn read(path: impl AsRef<Path>) -> std::result::Result<Construction, InputError> {
        let (origin, text) = crate::read_text(path.as_ref())?;
        Construction::of_text(origin, text)
    }

    fn of_text(origin: String, text: String) -> std::result::Result<Construction, InputError> {
        let file = read_construction(origin, text)?;
        let traced = file.roles[0].as_deref().unwrap_or_default();
        if let Some(point) = file.statement.free_points().iter().find(|point| *point != traced) {
            let error = InputError::new(format!(
                "`{point}` is free, and a locus needs its base points fixed"
            ));
            return Err(file
                .at_free_line(error)
                .with_help(format!("write `given fixed {point} 0 0`")));
        }
        let placed = |role, error: dispgb_geometry::Error| {
            file.at_role(role, InputError::new(error.to_string()))
        };
        let found = dispgb_locus::Construction::new(&file.statement, traced)
            .map_err(|error| placed(0, error))?;
        match &file.roles[1] {
            Some(mover) => found.with_mover(mover).map_err(|error| placed(1, error)),
            None => Ok(found),
        }
        .map(Construction)
    }

    /// Names the point that drives the construction, in place of the file's.
    pub fn with_mover(self, point: &str) -> std::result::Result<Construction, InputError> {
        self.0
            .with_mover(point.trim())
            .map(Construction)
            .map_err(|error| InputError::new(error.to_string()))
    }

    /// Its equations, in whose ring the locus lies.
    pub fn problem(&self) -> Problem {
        self.0.system().into()
    }

    /// The locus of the traced point, in the coordinates `x` and `y`.
    pub fn locus(&self, context: &Context) -> Result<Locus> {
        Ok(self.0.figure(context)?.locus(context)?)
    }
}

impl FromStr for Construction {
    type Err = InputError;

    fn from_str(text: &str) -> std::result::Result<Construction, InputError> {
        Construction::of_text("<input>".to_owned(), crate::decode(text.as_bytes()))
    }
}
