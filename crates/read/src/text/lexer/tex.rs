//! The commands of TeX. Most only set the type, and leave no token.

use dispgb_formula::Quantifier;

use super::characters::{is_blank, is_letter, push_plain};
use super::{Closing, Lexer, Result};
use crate::error::{InputError, shorten};
use crate::limits;
use crate::text::function::Function;
use crate::text::token::Kind;

/// The commands that make no text TeX, since people type them into plain formulas too.
const INFORMAL: [&str; 5] = ["cdot", "times", "neq", "left", "right"];

const IGNORED: &str = "displaystyle textstyle nonumber notag big Big bigg Bigg bigl bigr Bigl Bigr \
    biggl biggr Biggl Biggr item systeme boxed hline centering noindent rm bf it mathbb";

fn operator(command: &str) -> Option<Kind> {
    Some(match command {
        "cdot" | "times" | "ast" | "cdotp" => Kind::Times,
        "div" => Kind::Slash,
        "neq" | "ne" => Kind::Differs,
        "le" | "leq" | "leqslant" | "leqq" => Kind::Less(false),
        "ge" | "geq" | "geqslant" | "geqq" => Kind::Greater(false),
        "lt" => Kind::Less(true),
        "gt" => Kind::Greater(true),
        "land" | "wedge" => Kind::And,
        "lor" | "vee" => Kind::Or,
        "coloneqq" | "triangleq" => Kind::Assign,
        "colon" => Kind::Semicolon,
        "langle" | "lbrace" | "lbrack" => Kind::Open(0),
        "rangle" | "rbrace" | "rbrack" => Kind::Close,
        "quad" | "qquad" | "hfill" => Kind::Gap,
        "cr" | "newline" => Kind::Newline,
        "neg" | "lnot" => Kind::Not,
        "implies" | "Rightarrow" | "Longrightarrow" | "rightarrow" | "longrightarrow" | "to" => {
            Kind::Arrow
        }
        "iff" | "Leftrightarrow" | "Longleftrightarrow" | "leftrightarrow"
        | "rightleftharpoons" => Kind::Iff,
        "forall" => Kind::Quantifier(Quantifier::ForAll),
        "exists" => Kind::Quantifier(Quantifier::Exists),
        "min" | "max" => Kind::Call(Function::Extreme(command == "max")),
        "in" | "vert" | "lvert" | "rvert" | "dot" | "emptyset" | "varnothing" => Kind::Other,
        _ => Kind::Call(Function::named(command).filter(|function| function.is_prefix())?),
    })
}

impl Lexer<'_> {
    /// Reads what starts with a backslash or a dollar sign, and is no name.
    pub(super) fn tex_command(&mut self) -> Result<Option<Kind>> {
        let start = self.position;
        let boundary = Some(if self.in_key_line { Kind::Gap } else { Kind::Newline });
        if self.accept("$") {
            // Maxima ends a statement with it.
            self.lexed.is_tex |= !self.last_kind().is_some_and(Kind::ends_operand)
                || self.text[..start].ends_with(' ');
            return Ok(boundary);
        }
        self.accept("\\");
        let command = self.take(|c| c.is_ascii_alphabetic());
        self.lexed.is_tex |= !INFORMAL.contains(&command);
        match command {
            "" => return Ok(self.control_symbol(boundary)),
            "frac" | "dfrac" | "tfrac" | "cfrac" => {
                self.emit(Kind::Open(0), self.position)?;
                self.fraction_part(Closing::Numerator)?;
            }
            "sqrt" if self.accept("[") => {
                let index =
                    self.take(|c| c.is_ascii_digit()).parse().ok().filter(|_| self.accept("]"));
                return match index {
                    Some(index @ 1..) => Ok(Some(Kind::Call(Function::Root(index)))),
                    _ => self.fault(start, "the index of a root must be a whole number"),
                };
            }
            "begin" | "end" => {
                let name = self.braced().replace('*', "");
                if name.ends_with("matrix") && name != "matrix" {
                    let error = InputError::new("a matrix is no equation");
                    return Err((self.span(start), error.with_help("write its rows as equations")));
                } else if command == "begin"
                    && (name.ends_with("array") && name != "eqnarray" || name.ends_with("at"))
                {
                    self.braced();
                }
                return Ok(boundary);
            }
            "tag" if self.attempt(|s| s.take(is_blank).len() < 2 && s.digits()) => {}
            "label" | "tag" | "phantom" | "hphantom" | "vphantom" | "hspace" | "vspace"
            | "color" | "intertext" => {
                self.accept("*");
                self.braced();
            }
            "left" => drop(self.accept(".")),
            "right" if self.accept(".") => self.drop_brace(),
            "right" => self.lone_closer(),
            "not" if self.attempt(|s| s.take(is_blank).len() < 2 && s.accept("=")) => {
                return Ok(Some(Kind::Differs));
            }
            "text" | "textrm" | "textit" | "mbox" if self.attempt(Self::remark) => {}
            "text" | "textrm" | "textit" | "textbf" | "mbox" | "mathrm" | "mathit" | "mathbf"
            | "mathsf" | "boldsymbol" | "bm" | "operatorname" => {
                self.take(is_blank);
                if self.accept("{") {
                    self.closings.push((self.open.len(), Closing::Font));
                }
            }
            _ if IGNORED.split_whitespace().any(|known| known == command) => {}
            _ => {
                return operator(command)
                    .map(Some)
                    .ok_or_else(|| (self.span(start), unknown(command)));
            }
        }
        Ok(None)
    }

    /// What a backslash makes of the character after it.
    fn control_symbol(&mut self, boundary: Option<Kind>) -> Option<Kind> {
        let c = self.rest().chars().next().filter(|c| "\\[](){},;:! ".contains(*c));
        self.position += usize::from(c.is_some());
        match c {
            Some('\\') => {
                self.attempt(|s| {
                    s.accept("[")
                        && !s.take(|c| c.is_ascii_digit() || ".- ".contains(c)).is_empty()
                        && ["pt]", "mm]", "cm]", "em]", "ex]"].iter().any(|unit| s.accept(unit))
                });
                Some(Kind::Newline)
            }
            Some('[' | ']' | '(' | ')') => boundary,
            Some('{') => Some(Kind::Open(0)),
            Some('}') => Some(Kind::Close),
            Some(_) => None,
            None => Some(Kind::Other),
        }
    }

    /// Passes over a short group in braces, and gives what is inside.
    fn braced(&mut self) -> String {
        let rest = self.rest().trim_start_matches(is_blank);
        let mut depth = 0;
        for (index, c) in rest.char_indices().take(limits::NAME_LENGTH) {
            depth += i32::from(c == '{') - i32::from(c == '}');
            if depth <= 0 && c == '}' && index > 0 {
                self.position = self.text.len() - rest.len() + index + 1;
                return rest[1..index].to_owned();
            } else if depth <= 0 {
                break;
            }
        }
        String::new()
    }

    /// Passes over words in brackets, as in `\text{(circle)}`.
    fn remark(&mut self) -> bool {
        let text = self.braced();
        let inside = text.trim().strip_prefix('(').and_then(|text| text.strip_suffix(')'));
        inside.is_some_and(|text| text.chars().all(|c| c.is_alphanumeric() || " .'".contains(c)))
    }

    /// The brace that `\right.` answers only gathers a system.
    fn drop_brace(&mut self) {
        let is_brace = |&index: &usize| {
            matches!(&self.text[self.lexed.tokens[index].span.range()], "\\{" | "\\lbrace")
        };
        if let Some(index) = self.open.last().copied().filter(is_brace) {
            self.open.pop();
            self.lexed.tokens[index].kind = Kind::Newline;
        }
    }

    /// So does one that answers `\left.`.
    fn lone_closer(&mut self) {
        if self.open.is_empty() {
            let _ = self.accept("\\}") || self.accept("\\rbrace");
        }
    }

    /// Passes over a `}` that closes the group of a font.
    pub(super) fn closes_font(&mut self) -> bool {
        let depth = self.open.len();
        let is_own =
            |&mut (at, closing): &mut (usize, Closing)| at == depth && closing == Closing::Font;
        self.closings.pop_if(is_own).is_some() && self.accept("}")
    }

    /// Reads one part of `\frac`: a single character at once, and a group as it comes.
    fn fraction_part(&mut self, part: Closing) -> Result<()> {
        self.take(char::is_whitespace);
        let start = self.position;
        self.closings.push((self.open.len(), part));
        let kind = match self.rest().chars().next() {
            Some('{') => return Ok(()),
            Some('0'..='9') => {
                self.position += 1;
                Kind::Number
            }
            Some(c) if is_letter(c) => {
                self.position += c.len_utf8();
                push_plain(&mut self.word, c);
                self.finish_word(start)?
            }
            _ if self.attempt(Self::escaped_letter) => self.finish_word(start)?,
            _ => return self.fault(start, "`\\frac` needs two parts, as in `\\frac{a}{b}`"),
        };
        self.push(kind, start);
        self.after_group()
    }

    /// Goes on with a fraction, if one of its parts has just ended.
    pub(super) fn after_group(&mut self) -> Result<()> {
        let depth = self.open.len();
        let is_part = |&mut (at, closing): &mut (usize, Closing)| {
            at == depth && matches!(closing, Closing::Numerator | Closing::Denominator)
        };
        match self.closings.pop_if(is_part) {
            Some((_, Closing::Numerator)) => {
                self.push(Kind::Slash, self.position);
                self.fraction_part(Closing::Denominator)
            }
            Some(_) => self.emit(Kind::Close, self.position),
            None => Ok(()),
        }
    }
}

fn unknown(command: &str) -> InputError {
    let help = match command {
        "dots" | "ldots" | "cdots" | "vdots" | "sum" | "prod" => {
            "write every term and every equation out"
        }
        "pm" | "mp" => "write `(p - q)^2 = r^2` for `p = q ± r`",
        "hat" | "bar" | "tilde" | "ddot" | "vec" | "overline" => "use a plain name, such as `x_1`",
        "over" => "write `\\frac{p}{q}`",
        "equiv" | "pmod" | "bmod" | "mod" => "only equations in characteristic 0 are solved",
        "approx" | "sim" => "write `=`: all numbers are exact",
        _ => "only polynomials, their quotients, roots, sin, cos and tan are read",
    };
    InputError::new(format!("the TeX command `\\{}` is not read", shorten(command))).with_help(help)
}
