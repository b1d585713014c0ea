//! What the readers accept. Past a limit, the input is refused before the work is done.

/// The size of a stored result, in bytes.
pub const RESULT_BYTES: usize = 1 << 30;

/// The size of a problem file, in bytes.
pub const FILE_BYTES: usize = 64 << 20;

/// The depth of nested brackets.
pub const NESTING: usize = 10_000;

/// The depth to which connectives, quantifiers and their brackets may nest.
pub const CONNECTIVES: usize = 250;

/// The number of unknowns and parameters together.
pub const NAMES: usize = 1_000;

/// The length of a name, in characters.
pub const NAME_LENGTH: usize = 200;

/// An exponent of a name, and the degree of a term in a graded order.
pub const DEGREE: u32 = dispgb_poly::MAX_DEGREE;

/// The decimal digits of a constant, written or computed.
pub const DIGITS: usize = 1_000_000;

/// The terms that one product or power may expand to.
pub const TERMS: usize = 1_000_000;

/// The steps of arithmetic that expanding a whole input may take, beyond [`STEPS_PER_BYTE`]. A step
/// is about one product of two small terms.
pub const STEPS: u64 = 20_000_000;

/// The further steps that each byte of an expression brings with it, which keeps reading linear.
pub const STEPS_PER_BYTE: u64 = 16;

/// The steps that a copy of one relation counts for, beyond its terms.
pub(crate) const STEPS_PER_ATOM: u64 = 64;

/// The alternatives that the assumptions may multiply out to.
pub const ALTERNATIVES: usize = 4_096;

/// The index of a root.
pub const ROOT_INDEX: u32 = 1_000;

/// The bits of a number under a root.
pub const RADICAND_BITS: u64 = 4_096;
