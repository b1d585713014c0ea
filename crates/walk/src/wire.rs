//! The bytes of a piece and of its result.
//!
//! Numbers are LEB128, so the bytes are the same on every machine. They pass between processes of one
//! release, and are not stored.

#![allow(missing_docs, reason = "each method of the reader undoes that of the writer")]

use std::sync::atomic::{AtomicBool, Ordering::Relaxed};

use dispgb_arith::Int;
use dispgb_generic::{Engine, Exception, LocalBasis, Request};
use dispgb_ideal::{Context, Error, GroebnerBasis, PrimeIdeal, Result, Workers};
use dispgb_poly::{Block, Order, ParametricRing, Poly, Ring};
use dispgb_spec::Component;

const OPENING: &[u8] = concat!("dispgb ", env!("CARGO_PKG_VERSION"), "\n").as_bytes();
const ORDERS: [Order; 3] = [Order::Lex, Order::Grlex, Order::Grevlex];
const ENGINES: [Engine; 3] = [Engine::Either, Engine::ProductOrder, Engine::FunctionField];
const STEPS: [Step; 6] =
    [Step::Basis, Step::Primes, Step::Reduction, Step::Sheaf, Step::Ideal, Step::Rank];

/// What a piece asks for.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Step {
    Basis,
    Primes,
    Reduction,
    Sheaf,
    Ideal,
    Rank,
}

/// FNV-1a of a message and of the one that it answers.
fn checksum(body: &[u8], question: &[u8]) -> [u8; 8] {
    let step = |sum: u64, &byte: &u8| (sum ^ u64::from(byte)).wrapping_mul(0x100_0000_01b3);
    let answered = question.last_chunk::<8>().into_iter().flatten();
    body.iter().chain(answered).fold(0xcbf2_9ce4_8422_2325, step).to_le_bytes()
}

fn damaged() -> Error {
    Error::Failed("a piece of work or its result is damaged, or they do not belong together".into())
}

pub struct Writer(Vec<u8>);

impl Writer {
    pub(crate) fn new() -> Writer {
        Writer(OPENING.to_vec())
    }

    /// The message, which answers `question` unless that is empty.
    pub fn sealed(mut self, question: &[u8]) -> Vec<u8> {
        self.0.extend(checksum(&self.0, question));
        self.0
    }

    fn word(&mut self, mut word: u64) {
        while word >= 0x80 {
            self.0.push(word as u8 | 0x80);
            word >>= 7;
        }
        self.0.push(word as u8);
    }

    pub fn number(&mut self, number: impl Into<usize>) {
        self.word(number.into() as u64);
    }

    fn choice<T: PartialEq>(&mut self, all: &[T], own: &T) {
        self.number(all.iter().position(|known| known == own).unwrap_or(all.len()));
    }

    pub fn step(&mut self, step: Step) {
        self.choice(&STEPS, &step);
    }

    pub fn list<T>(&mut self, items: &[T], mut write: impl FnMut(&mut Writer, &T)) {
        self.number(items.len());
        items.iter().for_each(|item| write(self, item));
    }

    pub fn ring(&mut self, ring: &Ring) {
        self.list(ring.blocks(), |out, block| {
            out.choice(&ORDERS, &block.order());
            out.list(block.variables(), |out, &variable| out.number(variable));
        });
    }

    pub fn parametric_ring(&mut self, ring: &ParametricRing) {
        self.ring(ring.unknowns());
        self.ring(ring.parameters());
    }

    pub fn polys(&mut self, polys: &[Poly]) {
        let mut limbs = Vec::new();
        self.list(polys, |out, f| {
            out.number(f.len());
            for (exponents, coefficient) in f.terms() {
                exponents.iter().for_each(|&exponent| out.word(exponent.into()));
                limbs.clear();
                coefficient.push_limbs(&mut limbs);
                out.number(coefficient.is_negative());
                out.list(&limbs, |out, &limb| out.word(limb));
            }
        });
    }

    pub fn primes(&mut self, primes: &[PrimeIdeal]) {
        self.list(primes, |out, prime| out.polys(prime.generators()));
    }

    pub fn component(&mut self, Component { prime, holes }: &Component) {
        self.polys(prime.generators());
        self.primes(holes);
    }

    pub fn exception(&mut self, exception: &Exception) {
        self.number(matches!(exception, Exception::Ideal(_)));
        self.polys(exception.generators());
    }

    pub fn local_basis(&mut self, basis: &LocalBasis) {
        let LocalBasis { heads, exceptions, is_faithful } = basis;
        self.list(heads, |out, members| out.polys(members));
        self.list(exceptions, Writer::exception);
        self.number(*is_faithful);
    }

    pub fn request(&mut self, request: &Request) {
        let Request { engine, is_reproducible, is_last, is_heavy, hints, known, preview: _ } =
            request;
        self.choice(&ENGINES, engine);
        [is_reproducible, is_last, is_heavy].into_iter().for_each(|&flag| self.number(flag));
        self.polys(hints);
        self.list(known.as_slice(), Writer::local_basis);
    }
}

pub struct Reader<'a>(&'a [u8]);

impl<'a> Reader<'a> {
    /// Opens a message that [`Writer::sealed`] made for the same `question`.
    pub fn new(message: &'a [u8], question: &[u8]) -> Result<Reader<'a>> {
        let (body, seal) = message.split_last_chunk::<8>().ok_or_else(damaged)?;
        if *seal != checksum(body, question) {
            return Err(damaged());
        }
        let foreign = || Error::Failed("a worker has another version of dispgb".into());
        body.strip_prefix(OPENING).map(Reader).ok_or_else(foreign)
    }

    fn word(&mut self) -> Result<u64> {
        let length =
            1 + self.0.iter().take(10).position(|&byte| byte < 0x80).ok_or_else(damaged)?;
        let (bytes, rest) = self.0.split_at(length);
        self.0 = rest;
        Ok(bytes.iter().rev().fold(0, |word, &byte| word << 7 | u64::from(byte & 0x7f)))
    }

    pub fn number<T: TryFrom<u64>>(&mut self) -> Result<T> {
        self.word()?.try_into().map_err(|_| damaged())
    }

    pub fn flag(&mut self) -> Result<bool> {
        self.choice(&[false, true])
    }

    fn choice<T: Copy>(&mut self, all: &[T]) -> Result<T> {
        all.get(self.number::<usize>()?).copied().ok_or_else(damaged)
    }

    pub fn step(&mut self) -> Result<Step> {
        self.choice(&STEPS)
    }

    pub fn list<T>(
        &mut self,
        mut read: impl FnMut(&mut Reader<'a>) -> Result<T>,
    ) -> Result<Vec<T>> {
        (0..self.word()?).map(|_| read(self)).collect()
    }

    pub fn ring(&mut self) -> Result<Ring> {
        let blocks = self.list(|input| {
            let order = input.choice(&ORDERS)?;
            Ok(Block::new(input.list(Reader::number)?, order))
        })?;
        let mut all: Vec<usize> = blocks.iter().flat_map(Block::variables).copied().collect();
        all.sort_unstable();
        if !all.iter().copied().eq(0..all.len()) {
            return Err(damaged());
        }
        Ok(Ring::with_blocks(Vec::<String>::new(), blocks))
    }

    pub fn parametric_ring(&mut self) -> Result<ParametricRing> {
        Ok(ParametricRing::new(&self.ring()?, &self.ring()?))
    }

    pub fn polys(&mut self, ring: &Ring) -> Result<Vec<Poly>> {
        let term = |input: &mut Reader| {
            let exponents = (0..ring.variables()).map(|_| input.number());
            let exponents = exponents.collect::<Result<Vec<u32>>>()?;
            Ok((exponents, Int::from_limbs(input.flag()?, &input.list(Reader::word)?)))
        };
        self.list(|input| Ok(Poly::from_terms(ring, input.list(term)?)?))
    }

    pub fn basis(&mut self, ring: &Ring) -> Result<GroebnerBasis> {
        Ok(GroebnerBasis::proved_elsewhere(ring, self.polys(ring)?))
    }

    pub fn prime(&mut self, ring: &Ring) -> Result<PrimeIdeal> {
        Ok(PrimeIdeal::proved_elsewhere(self.basis(ring)?.into()))
    }

    pub fn primes(&mut self, ring: &Ring) -> Result<Vec<PrimeIdeal>> {
        self.list(|input| input.prime(ring))
    }

    pub fn component(&mut self, ring: &Ring) -> Result<Component> {
        Ok(Component { prime: self.prime(ring)?, holes: self.primes(ring)? })
    }

    pub fn exception(&mut self, ring: &Ring) -> Result<Exception> {
        Ok(match self.flag()? {
            true => Exception::Ideal(self.basis(ring)?),
            false => Exception::Cut(self.polys(ring)?),
        })
    }

    pub fn local_basis(&mut self, ring: &ParametricRing) -> Result<LocalBasis> {
        Ok(LocalBasis {
            heads: self.list(|input| input.polys(ring.full()))?,
            exceptions: self.list(|input| input.exception(ring.parameters()))?,
            is_faithful: self.flag()?,
        })
    }

    pub fn request(&mut self, ring: &ParametricRing) -> Result<Request> {
        Ok(Request {
            engine: self.choice(&ENGINES)?,
            is_reproducible: self.flag()?,
            is_last: self.flag()?,
            is_heavy: self.flag()?,
            hints: self.polys(ring.full())?,
            known: self.list(|input| input.local_basis(ring))?.pop(),
            preview: None,
        })
    }
}

/// A piece of work that is being written.
pub struct Task<'a> {
    workers: &'a dyn Workers,
    context: &'a Context,
    pub out: Writer,
}

impl<'a> Task<'a> {
    /// `None` if there are no workers.
    pub fn new(step: Step, context: &'a Context) -> Option<Task<'a>> {
        let (workers, mut out) = (context.workers()?, Writer::new());
        out.step(step);
        out.number(context.budget().is_probable());
        Some(Task { workers, context, out })
    }

    /// Waits for the result, unless `is_needless` comes true.
    pub fn send<T>(
        self,
        is_needless: &AtomicBool,
        read: impl FnOnce(&mut Reader) -> Result<T>,
    ) -> Result<T> {
        let check = || match is_needless.load(Relaxed) {
            true => Err(Error::Cancelled),
            // Waiting is no work.
            false => self.context.budget().spend(0),
        };
        let piece = self.out.sealed(&[]);
        check()?;
        read(&mut Reader::new(&self.workers.run(&piece, &check)?, &piece)?)
    }
}
