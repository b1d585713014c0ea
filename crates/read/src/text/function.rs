//! The functions that an expression may apply, under the names that other systems give them.

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) enum Function {
    /// The quotient of two of 1, the sine and the cosine.
    Circular(Term, Term),
    /// The root of this index. That of a negative number is real if the index is odd.
    Root(u16),
    /// The same, with the index as a second argument.
    Surd,
    /// `root(p, n)`, which is `p^(1/n)`.
    PrincipalRoot,
    Power,
    Absolute,
    /// The greatest of its arguments, or else the least.
    Extreme(bool),
    /// `diff(f, x)`. Only [`crate::calculus`] names it.
    Derivative,
    /// `Rational(1, 2)`
    Ratio,
    /// What changes only the form or the type of a value, as `expand` does.
    Same,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) enum Term {
    One,
    Sine,
    Cosine,
}

impl Function {
    pub fn named(word: &str) -> Option<Function> {
        use Term::{Cosine, One, Sine};
        Some(match word {
            "sin" | "Sin" | "SIN" => Function::Circular(Sine, One),
            "cos" | "Cos" | "COS" => Function::Circular(Cosine, One),
            "tan" | "Tan" | "TAN" => Function::Circular(Sine, Cosine),
            "cot" | "Cot" => Function::Circular(Cosine, Sine),
            "sec" | "Sec" => Function::Circular(One, Cosine),
            "csc" | "Csc" => Function::Circular(One, Sine),
            "sqrt" | "Sqrt" | "SQRT" | "SquareRoot" => Function::Root(2),
            "cbrt" | "CubeRoot" => Function::Root(3),
            "surd" | "Surd" | "nthroot" | "real_root" => Function::Surd,
            "root" => Function::PrincipalRoot,
            "abs" | "Abs" | "ABS" | "fabs" | "RealAbs" => Function::Absolute,
            "min" | "Min" => Function::Extreme(false),
            "max" | "Max" => Function::Extreme(true),
            "pow" | "Pow" | "power" | "Power" => Function::Power,
            "Rational" | "Fraction" | "Divide" => Function::Ratio,
            "expand" | "Expand" | "simplify" | "Simplify" | "FullSimplify" | "factor"
            | "Factor" | "together" | "Together" | "normal" | "Integer" | "sym" | "str2sym"
            | "sympify" | "parse_expr" | "QQ" | "ZZ" | "SR" | "big" | "BigInt" => Function::Same,
            _ => return None,
        })
    }

    /// Whether people also write it without brackets, as in `sin x`.
    pub fn is_prefix(self) -> bool {
        matches!(self, Function::Circular(..) | Function::Root(_) | Function::Absolute)
    }

    pub fn arguments(self) -> u8 {
        if self.is_prefix() || self == Function::Same { 1 } else { 2 }
    }
}

/// Whether a word names a function of analysis, be it one that is read or not.
pub(crate) fn is_function(word: &str) -> bool {
    let word = word.to_ascii_lowercase();
    let stem = word.strip_prefix("arc").or(word.strip_prefix('a')).unwrap_or(&word);
    let circular = ["sin", "cos", "tan", "cot", "sec", "csc"];
    circular.contains(&stem.strip_suffix('h').unwrap_or(stem))
        || ["exp", "log", "ln", "sqrt", "cbrt", "abs", "sind", "cosd", "tand"]
            .contains(&word.as_str())
}

pub(crate) fn is_pi(word: &str) -> bool {
    matches!(word, "pi" | "Pi" | "π")
}
