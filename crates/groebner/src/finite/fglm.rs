//! A change of order by linear algebra (Faugère, Gianni, Lazard and Mora 1993).
//!
//! The monomials are taken in the new order. Modulo a prime, each is independent of the earlier ones in
//! the quotient, or leads an element of the new basis. What is independent modulo the prime is so over
//! Q. So the lifted elements are the new basis as soon as they are members.

use std::collections::BTreeMap;

use dispgb_poly::{Packing, Poly, Ring};

use super::products::{Block, Products};
use super::quotient::Quotient;
pub(crate) use super::quotient::is_finite;
use super::shape;
use crate::completion::part::Part;
use crate::error::no_prime;
use crate::linear::echelon::Echelon;
use crate::linear::kernel::{Lanes, WIDE, entry};
use crate::linear::lift::lift;
use crate::linear::modulus::{Modulus, Primes};
use crate::monomials::grading::moved;
use crate::proof::powers::are_members;
use crate::{Budget, Result};

/// The greatest dimension of a quotient whose dense echelon form is worth its memory.
const MOST_ZEROS: usize = 4096;

/// How the vector of a monomial is found.
#[derive(Clone, Copy)]
enum Origin {
    /// It is this standard monomial of the old order.
    Standard(u32),
    /// It is the product of a variable and an independent monomial.
    Product { products: usize, parent: usize },
}

/// An element of the new basis.
#[derive(Clone)]
struct Relation {
    head: Poly,
    /// The independent monomials of its tail, descending.
    tail: Vec<usize>,
}

/// The course that one prime took.
struct Plan {
    quotient: Quotient,
    products: Vec<Products>,
    /// The monomials in order, each with the index of its relation if it is dependent.
    course: Vec<(Origin, Option<usize>)>,
    independent: Vec<Poly>,
    relations: Vec<Relation>,
}

/// The independent vectors so far. Each row of their echelon form goes on with how it was made of them.
struct Span {
    modulus: Modulus,
    dimension: usize,
    blocks: Vec<Block>,
    vectors: Vec<Vec<Lanes>>,
    echelon: Echelon,
}

impl Span {
    fn new(modulus: Modulus, dimension: usize) -> Span {
        let echelon = Echelon::new(modulus);
        Span { modulus, dimension, blocks: Vec::new(), vectors: Vec::new(), echelon }
    }

    /// Adds a vector if it is independent. If not, returns the tail of its relation.
    fn push(
        &mut self,
        origin: Origin,
        all: &[Products],
        budget: &Budget,
    ) -> Result<Option<Vec<u32>>> {
        let (width, count) = (self.dimension.div_ceil(WIDE), self.vectors.len());
        let mut vector = vec![Lanes::ZERO; width];
        match origin {
            Origin::Standard(index) => {
                vector[index as usize / WIDE].0[index as usize % WIDE] = self.modulus.one
            }
            Origin::Product { products, parent } => {
                budget.spend(all[products].work())?;
                let (rows, parent) = (&self.blocks[products], &self.vectors[parent]);
                vector = all[products].times(&self.modulus, rows, parent);
            }
        }
        let mut row = vector.clone();
        row.resize(width + count / WIDE, Lanes::ZERO);
        row.push(Lanes::single(count % WIDE, self.modulus.one));
        self.echelon.widen(row.len());
        self.echelon.reduce(&mut row);
        budget.spend(200 + self.echelon.take_work())?;
        if row[..width].iter().all(Lanes::is_zero) {
            return Ok(Some((0..count).map(|index| entry(&row[width..], index)).collect()));
        }
        self.echelon.push_reduced(row);
        self.vectors.push(vector);
        Ok(None)
    }
}

impl Plan {
    /// Walks the monomials of `ring` in the `kept` variables. `None` if the prime is unlucky.
    fn learn(
        mut quotient: Quotient,
        ring: &Ring,
        kept: &[usize],
        modulus: Modulus,
        budget: &Budget,
    ) -> Result<Option<Plan>> {
        let (old, dimension) = (quotient.trace.supports.ring.clone(), quotient.dimension());
        let (mut span, mut keys) = (Span::new(modulus, dimension), Vec::new());
        let (mut products, mut course, mut independent) = (Vec::new(), Vec::new(), Vec::new());
        let mut relations: Vec<Relation> = Vec::new();
        // The last parent to name a monomial is its greatest, so the least variables do most of the work.
        let mut waiting = BTreeMap::from([(ring.one(), (0, 0))]);
        while let Some((monomial, (parent, variable))) = waiting.pop_first() {
            if relations.iter().any(|r| Packing::divides(r.head.monomial(0), monomial.monomial(0)))
            {
                continue;
            }
            let origin = match quotient.index.get(monomial.to_ring(&old)?.monomial(0)) {
                Some(&index) => Origin::Standard(index),
                None => {
                    let key = (variable, if parent == 0 { 1 } else { dimension });
                    let place = keys.iter().position(|known| *known == key).unwrap_or(keys.len());
                    if place == keys.len() {
                        let new =
                            Products::new(&mut quotient, &old.variable(variable), key.1, budget)?;
                        let Some(all) = quotient.image(modulus, budget)? else { return Ok(None) };
                        span.blocks.push(new.rows((&modulus, &all), budget)?);
                        products.push(new);
                        keys.push(key);
                    }
                    Origin::Product { products: place, parent }
                }
            };
            let relation = span.push(origin, &products, budget)?;
            course.push((origin, relation.is_some().then_some(relations.len())));
            if let Some(tail) = relation {
                let tail = (0..tail.len()).rev().filter(|&index| tail[index] != 0).collect();
                relations.push(Relation { head: monomial, tail });
                continue;
            }
            for &v in kept {
                waiting.insert(monomial.times(&ring.variable(v))?, (independent.len(), v));
            }
            budget.spend((kept.len() * (400 + relations.len())) as u64)?;
            independent.push(monomial);
        }
        Ok(Some(Plan { quotient, products, course, independent, relations }))
    }

    /// The coefficients of the `wanted` relations in a row, if the prime takes the same course.
    fn replay(
        &self,
        modulus: Modulus,
        wanted: &[usize],
        budget: &Budget,
    ) -> Result<Option<Vec<u32>>> {
        let Some(all) = self.quotient.image(modulus, budget)? else { return Ok(None) };
        let (mut span, mut image) = (Span::new(modulus, self.quotient.dimension()), Vec::new());
        for products in &self.products {
            span.blocks.push(products.rows((&modulus, &all), budget)?);
        }
        let is_due = |step: &&(Origin, Option<usize>)| step.1.is_none_or(|r| wanted.contains(&r));
        for &(origin, relation) in self.course.iter().filter(is_due) {
            match (span.push(origin, &self.products, budget)?, relation) {
                (None, None) => {}
                (Some(mut tail), Some(relation)) => {
                    image.push(modulus.one);
                    let places = self.relations[relation].tail.iter();
                    image.extend(places.map(|&index| std::mem::take(&mut tail[index])));
                    if tail.iter().any(|&c| c != 0) {
                        return Ok(None);
                    }
                }
                _ => return Ok(None),
            }
        }
        Ok(Some(image))
    }

    /// What a part of the new basis most likely is over Q.
    fn lift(
        &self,
        modulus: Modulus,
        part: Part,
        primes: &mut Primes,
        budget: &Budget,
    ) -> Result<Option<Vec<Poly>>> {
        let all = (0..self.relations.len()).collect();
        let wanted = part.to_lift(all, |&r: &usize| self.relations[r].head.exponents(0));
        let Some(first) = self.replay(modulus, &wanted, budget)? else { return Ok(None) };
        let ranges = wanted.iter().scan(0, |end, &r| {
            let start = std::mem::replace(end, *end + 1 + self.relations[r].tail.len());
            Some(start..*end)
        });
        let poly = |(&r, coefficients): (&usize, Vec<_>)| {
            let Relation { head, tail } = &self.relations[r];
            let mut g = Poly::with_capacity(head.ring(), coefficients.len());
            let monomials = [head].into_iter().chain(tail.iter().map(|&m| &self.independent[m]));
            monomials.zip(coefficients).for_each(|(m, c)| g.push(m.monomial(0), c));
            g.primitive()
        };
        let image = |modulus| self.replay(modulus, &wanted, budget);
        let lifts = lift(ranges, &(modulus, first), primes, image, budget)?;
        Ok(lifts.map(|lifts| wanted.iter().zip(lifts).map(poly).collect()))
    }
}

/// Part of the reduced basis in `ring` of the ideal with the reduced basis `source` and these
/// `generators`. `None` if that has too many zeros in the variables that occur.
pub(crate) fn convert(
    source: &[Poly],
    generators: &[Poly],
    ring: &Ring,
    part: Part,
    budget: &Budget,
) -> Result<Option<Vec<Poly>>> {
    let (mut primes, mut may_have_shape) = (Primes::for_input(&source, budget), true);
    while let Some(quotient) = Quotient::of_basis(source, MOST_ZEROS, budget)? {
        let _span = tracing::debug_span!("fglm", dimension = quotient.dimension()).entered();
        let mut kept = quotient.variables.clone();
        if let Part::Without(dropped) = part {
            kept.retain(|v| !dropped.contains(v));
        }
        if std::mem::take(&mut may_have_shape)
            && let Some(basis) = shape::convert(
                (source, generators, quotient.dimension()),
                (ring, &kept),
                part,
                budget,
            )?
        {
            return Ok(Some(basis));
        }
        let modulus = primes.next().ok_or_else(no_prime)?;
        let Some(plan) = Plan::learn(quotient, ring, &kept, modulus, budget)? else { continue };
        let Some(basis) = plan.lift(modulus, part, &mut primes, budget)? else { continue };
        if budget.is_probable() || are_members(&moved(&basis, source[0].ring())?, source, budget)? {
            return Ok(Some(basis));
        }
    }
    Ok(None)
}
