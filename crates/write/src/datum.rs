//! Nested data with polynomials and numbers in it. JSON, Singular and SymPy spell the same data.

use dispgb_arith::{Int, Rational};
use dispgb_poly::{Poly, RationalPoly, Ring};
use dispgb_roots::Number;
use dispgb_spec::{Case, PTree, Piece};
use serde_json::Value;

use crate::math::{self, Math};

/// The members of an object, in order.
pub(crate) type Members = Vec<(String, Datum)>;

/// The same, as a result gives them.
pub(crate) type Keys<'a> = Vec<(&'a str, Datum)>;

#[derive(Clone, Debug)]
pub(crate) enum Datum {
    /// Data without mathematics in it.
    Plain(Value),
    Polynomial(RationalPoly),
    /// A list of polynomials that Singular takes as an ideal.
    Ideal(Vec<RationalPoly>),
    /// A number, a name or a formula with roots.
    Expression(Math),
    Number(Number),
    List(Vec<Datum>),
    Record(Members),
}

/// One of [`Datum::ideal`] and [`Datum::polynomials`].
pub(crate) type Listing = fn(&[Poly]) -> Datum;

impl Datum {
    pub const NULL: Datum = Datum::Plain(Value::Null);

    pub fn plain(value: impl Into<Value>) -> Datum {
        Datum::Plain(value.into())
    }

    pub fn integer(value: &Int) -> Datum {
        Datum::plain(value.to_string().parse::<serde_json::Number>().ok())
    }

    /// That of a variety, with −1 for the empty one.
    pub fn dimension(dimension: Option<usize>) -> Datum {
        Datum::plain(dimension.map_or(-1, |dimension| dimension as i64))
    }

    pub fn list(items: impl IntoIterator<Item = Datum>) -> Datum {
        Datum::List(items.into_iter().collect())
    }

    pub fn record(members: impl IntoIterator<Item = (impl Into<String>, Datum)>) -> Datum {
        Datum::Record(members.into_iter().map(|(key, value)| (key.into(), value)).collect())
    }

    pub fn poly(f: &Poly) -> Datum {
        Datum::Polynomial(f.clone().into())
    }

    pub fn polynomials(polys: &[Poly]) -> Datum {
        Datum::list(polys.iter().map(Datum::poly))
    }

    pub fn ideal(polys: &[Poly]) -> Datum {
        Datum::Ideal(polys.iter().cloned().map(Into::into).collect())
    }

    pub fn lists(lists: &[Vec<Poly>], listing: Listing) -> Datum {
        Datum::list(lists.iter().map(|list| listing(list)))
    }

    pub fn power_products(ring: &Ring, products: &[Vec<u32>]) -> Datum {
        let product =
            |exponents: &Vec<u32>| ring.monomial(exponents).expect("it is one of the ring").into();
        Datum::Ideal(products.iter().map(product).collect())
    }

    pub fn name(ring: &Ring, variable: usize) -> Datum {
        Datum::Expression(math::name(&ring.name(variable)))
    }

    /// The members of a piece.
    pub fn piece(piece: &Piece, listing: Listing) -> Vec<(&'static str, Datum)> {
        vec![("zero", listing(&piece.zero)), ("except", Datum::lists(&piece.except, listing))]
    }

    pub fn region(pieces: &[Piece], listing: Listing) -> Datum {
        Datum::list(pieces.iter().map(|piece| Datum::record(Datum::piece(piece, listing))))
    }

    fn ptree(nodes: &[PTree]) -> Datum {
        Datum::list(nodes.iter().map(|node| {
            Datum::record([
                ("prime", Datum::ideal(&node.prime)),
                ("children", Datum::ptree(&node.children)),
            ])
        }))
    }

    /// The members of a case.
    pub fn case(case: &Case) -> Vec<(&'static str, Datum)> {
        let mut members = vec![
            ("lpp", Datum::power_products(case.ring.unknowns(), &case.lpp)),
            ("dimension", Datum::dimension(case.dimension())),
            ("solutions", case.solutions().as_ref().map_or(Datum::NULL, Datum::integer)),
            ("basis", Datum::lists(&case.basis, Datum::ideal)),
            ("region", Datum::region(&case.region, Datum::ideal)),
        ];
        members.extend(case.ptree.as_ref().map(|roots| ("ptree", Datum::ptree(roots))));
        members
    }

    pub fn rational(value: &Rational) -> Datum {
        Datum::Expression(math::number(value))
    }

    /// A value for each name.
    pub fn point(names: Vec<String>, values: &[Rational]) -> Datum {
        Datum::record(names.into_iter().zip(values.iter().map(Datum::rational)))
    }

    /// Calls `visit` with the ring of each polynomial.
    pub fn rings(&self, visit: &mut impl FnMut(&Ring)) {
        match self {
            Datum::Polynomial(f) => visit(f.numerator().ring()),
            Datum::Ideal(polys) => polys.iter().for_each(|f| visit(f.numerator().ring())),
            Datum::List(items) => items.iter().for_each(|item| item.rings(visit)),
            Datum::Record(members) => members.iter().for_each(|(_, value)| value.rings(visit)),
            _ => {}
        }
    }

    pub fn to_json(&self) -> Value {
        match self {
            Datum::Plain(value) => value.clone(),
            Datum::Polynomial(f) => f.to_string().into(),
            Datum::Ideal(polys) => polys.iter().map(ToString::to_string).collect(),
            Datum::Expression(formula) => formula.plain().into(),
            Datum::Number(number) => [number.real.to_string(), number.imaginary.to_string()].into(),
            Datum::List(items) => items.iter().map(Datum::to_json).collect(),
            Datum::Record(members) => {
                members.iter().map(|(key, value)| (key.clone(), value.to_json())).collect()
            }
        }
    }
}

/// Gives a key its value, in its old place if it has one.
pub(crate) fn set(members: &mut Members, key: &str, value: Datum) {
    match members.iter_mut().find(|(own, _)| own == key) {
        Some(member) => member.1 = value,
        None => members.push((key.to_owned(), value)),
    }
}

pub(crate) fn get<'a>(members: &'a [(String, Datum)], key: &str) -> Option<&'a Datum> {
    members.iter().find(|(own, _)| own == key).map(|(_, value)| value)
}
