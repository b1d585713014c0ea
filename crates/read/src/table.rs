//! Tables of points, as spreadsheets save them.
//!
//! The header decides the separator: a comma, a semicolon or a tab. A comma within a number is a decimal
//! one only where it cannot be a separator of thousands.

use std::ops::Range;
use std::sync::OnceLock;

use dispgb_arith::{Int, Rational};

use crate::error::{InputError, Result, shorten};
use crate::limits;

/// The numbers in the columns of a table that have wanted names.
///
/// ```
/// let names = ["r".to_owned(), "z".to_owned()];
/// let table = dispgb_read::Table::read("path.csv", "z;r\n0,5;1E-1\n", &names)?;
/// assert_eq!(table.names(), ["z", "r"]);
/// assert_eq!(table.rows()[0][1].to_string(), "1/10");
/// # Ok::<(), dispgb_problem::InputError>(())
/// ```
#[derive(Clone, Debug)]
pub struct Table {
    origin: String,
    text: String,
    names: Vec<String>,
    /// The cells of the named columns, row by row, and the mark before their decimals.
    cells: Vec<Cell>,
    point: char,
    rows: OnceLock<Vec<Vec<Rational>>>,
    /// Where the header lies, and then each row.
    places: Vec<Range<usize>>,
    warnings: Vec<InputError>,
}

/// A cell without its quotes and the blanks around it.
type Cell = Range<usize>;

/// The lines that are not empty, as their cells.
fn records(
    text: &str,
    start: usize,
    separator: char,
) -> std::result::Result<Vec<Vec<Cell>>, usize> {
    let (mut all, mut cells, mut from, mut quote) = (Vec::new(), Vec::new(), start, None);
    for (at, c) in
        text[start..].char_indices().map(|(at, c)| (start + at, c)).chain([(text.len(), '\n')])
    {
        if c == '"' {
            quote = quote.xor(Some(at));
        } else if quote.is_none() && (c == separator || c == '\n') {
            let is_edge = |c: char| c.is_whitespace() || c == '"';
            let rest = text[from..at].trim_start_matches(is_edge);
            cells.push(at - rest.len()..at - rest.len() + rest.trim_end_matches(is_edge).len());
            from = at + 1;
            if c == '\n' {
                let cells = std::mem::take(&mut cells);
                let is_comment = text[cells[0].clone()].starts_with("# ");
                all.extend((!is_comment && !cells.iter().all(Range::is_empty)).then_some(cells));
            }
        }
    }
    quote.map_or(Ok(all), Err)
}

const SEPARATORS: [char; 3] = ['\t', ';', ','];

/// The wanted name that a heading stands for: itself, or else the only one that differs just in case.
fn named<'a>(heading: &str, wanted: &'a [String]) -> Option<&'a String> {
    let mut alike = wanted.iter().filter(|name| name.eq_ignore_ascii_case(heading));
    let only = alike.next().filter(|_| alike.next().is_none());
    wanted.iter().find(|name| *name == heading).or(only)
}

fn is_remark(line: &str) -> bool {
    matches!(line.trim(), "" | "#") || line.starts_with("# ")
}

/// Where the header starts: at the line with the most wanted names among those before the first row of
/// numbers, or else at the first that is no remark.
fn header_place(text: &str, wanted: &[String]) -> usize {
    let (mut best, mut start, mut remark) = (None, 0, None);
    for line in text.split_inclusive('\n') {
        let cells = || line.split(SEPARATORS).map(|cell| cell.trim().trim_matches('"'));
        let names = cells().filter(|cell| named(cell, wanted).is_some()).count();
        if !is_remark(line) && best.is_none_or(|(most, _)| names > most) {
            best = Some((names, start));
        }
        let words = || {
            line.split(|c: char| c.is_whitespace() || "#\",;".contains(c))
                .filter(|own| !own.is_empty())
        };
        if line.starts_with('#') {
            let place = start + line.len() - line.trim_start_matches(['#', ' ']).len();
            remark = words().any(|word| named(word, wanted).is_some()).then_some(place);
        } else if !is_remark(line) && words().all(|word| number(word, '.').is_some()) {
            // NumPy writes its header as a remark just above the numbers.
            let is_headed =
                best.is_some_and(|(most, place)| most > 0 && !text[place..].starts_with('#'));
            best = remark.filter(|_| !is_headed).map(|place| (0, place)).or(best);
            break;
        }
        start += line.len();
    }
    best.map_or(0, |(_, start)| start)
}

/// Whether a comma in a number is followed by three digits, as a separator of thousands is.
fn may_group(number: &str) -> bool {
    let Some((whole, rest)) = number.trim_start_matches(['-', '+', '−']).split_once(',') else {
        return false;
    };
    (1..=3).contains(&whole.len())
        && !whole.starts_with('0')
        && rest.len() == 3
        && rest.bytes().all(|b| b.is_ascii_digit())
}

/// A decimal with an optional exponent, or a quotient of two integers.
fn number(text: &str, point: char) -> Option<Rational> {
    let text = text.replace('−', "-");
    if text.contains('/') {
        return text.replace("/ ", "/").replace(" /", "/").parse().ok();
    }
    let (mantissa, exponent) = text.split_once(['e', 'E']).unwrap_or((&text, "0"));
    let (whole, fraction) = mantissa.split_once(point).unwrap_or((mantissa, ""));
    let exponent =
        exponent.parse::<i32>().ok().filter(|e| e.unsigned_abs() as usize <= limits::DIGITS)?;
    let digits: Int =
        format!("{whole}{fraction}").parse().ok().filter(|_| !fraction.starts_with(['-', '+']))?;
    let exponent = i64::from(exponent) - fraction.len() as i64;
    let power = |exponent: i64| Int::from(10).pow(exponent.max(0) as u32);
    Rational::new(&digits * &power(exponent), power(-exponent))
}

/// A multiple of π, such as `20°`, `20 deg` or `-2*pi/7`, in units of π.
fn turn(text: &str, point: char) -> Option<Rational> {
    let text = String::from_iter(text.split_whitespace()).to_lowercase().replace('π', "pi");
    if let Some(degrees) =
        ["°", "º", "deg", "degrees"].iter().find_map(|unit| text.strip_suffix(unit))
    {
        return Some(&number(degrees, point)? * &Rational::new(1.into(), 180.into())?);
    }
    let (factor, rest) = text.split_once("pi")?;
    let factor = match factor {
        "" | "+" => Rational::ONE,
        "-" | "−" => Rational::from(-1),
        _ => number(factor.strip_suffix('*').unwrap_or(factor), point)?,
    };
    let divisor = if rest.is_empty() {
        "1"
    } else {
        rest.strip_prefix('/').filter(|own| !own.contains('/'))?
    };
    Some(&factor * &number(divisor, point)?.inverse()?)
}

impl Table {
    /// Reads the columns whose header is among the `wanted` names. Others give a warning.
    pub fn read(origin: &str, text: &str, wanted: &[String]) -> Result<Table> {
        Table::with_angles(origin, text, wanted, &[])
    }

    /// The same, where the cells under some of the wanted names may also be multiples of π or degrees.
    pub fn with_angles(
        origin: &str,
        text: &str,
        wanted: &[String],
        angles: &[String],
    ) -> Result<Table> {
        let fault = |place: &Range<usize>, cause: String| {
            InputError::new(cause).at(origin, text, place.clone())
        };
        let stated =
            text.strip_prefix("sep=").and_then(|rest| rest.chars().next()).filter(char::is_ascii);
        let start = stated.map_or(0, |_| text.find('\n').map_or(text.len(), |end| end + 1));
        let title = start..start + header_place(&text[start..], wanted);
        let (start, header) = (title.end, text[title.end..].lines().next().unwrap_or_default());
        let unquoted: String = header.split('"').step_by(2).collect();
        let is_spaced = header.trim().contains(' ')
            && header.split_whitespace().all(|own| named(own, wanted).is_some());
        let separator = stated
            .or(SEPARATORS.into_iter().find(|&c| unquoted.contains(c)))
            .or(is_spaced.then_some(' '));
        let records = records(text, start, separator.unwrap_or('\t'))
            .map_err(|at| fault(&(at..at + 1), "this `\"` is never closed".to_owned()))?;
        let help =
            format!("the first line names the parameters, as in `{}`", shorten(&wanted.join(",")));
        let Some((header, records)) = records.split_first() else {
            return Err(InputError::new(format!("{origin} is empty")).with_help(help));
        };
        let extent = |cells: &[Cell]| cells[0].start..cells[cells.len() - 1].end;

        let (mut names, mut columns, mut warnings) = (Vec::new(), Vec::new(), Vec::new());
        if !text[title.clone()].lines().all(is_remark) {
            let cause = "this line is taken as the header, and those above it are not used";
            warnings.push(fault(&extent(header), cause.to_owned()));
        }
        for (column, cell) in header.iter().enumerate().filter(|(_, cell)| !cell.is_empty()) {
            let name = &text[cell.clone()];
            let has_own = |own: &String| header.iter().any(|cell| text[cell.clone()] == **own);
            if let Some(own) = named(name, wanted).filter(|own| *own == name || !has_own(own)) {
                if names.contains(own) {
                    return Err(fault(cell, format!("`{}` heads two columns", shorten(own))));
                }
                let reading = || fault(cell, format!("`{name}` is read as the parameter `{own}`"));
                warnings.extend((own != name).then(reading));
                names.push(own.clone());
                columns.push(column);
            } else if warnings.len() < 5 {
                warnings.push(fault(
                    cell,
                    format!("`{}` is no parameter, so its column is not used", shorten(name)),
                ));
            }
        }
        if names.is_empty() {
            return Err(fault(&extent(header), "no column is headed by a parameter".to_owned())
                .with_help(help));
        }

        let used = || {
            records
                .iter()
                .flat_map(|cells| columns.iter().filter_map(|&c| cells.get(c)))
                .map(|cell| &text[cell.clone()])
        };
        let has_commas =
            used().any(|cell| cell.contains(',') && (separator == Some(';') || !may_group(cell)));
        let point = if has_commas { ',' } else { '.' };
        let value = |cells: &[Cell], (&column, name): (&usize, &String)| {
            let Some(cell) = cells.get(column).filter(|cell| !cell.is_empty()) else {
                return Err(fault(&extent(cells), format!("this row has no value for `{name}`")));
            };
            let written = &text[cell.clone()];
            number(written, point).or_else(|| turn(written, point).filter(|_| angles.contains(name))).map(|_| cell.clone()).ok_or_else(|| {
                let help = match (has_commas, written.contains(',')) {
                    (true, _) if written.contains('.') => {
                        "the table has decimal commas, so it can have no points"
                    }
                    (_, true) => {
                        "save the numbers without separators of thousands, and with a decimal point"
                    }
                    _ if angles.contains(name) => "write an angle such as `0.4`, `20°` or `2*pi/7`",
                    _ => "write a number such as `0.25`, `-1.5E-3` or `2/3`",
                };
                fault(cell, format!("cannot read `{}` as a number", shorten(written)))
                    .with_help(help)
            })
        };
        let row = |cells: &Vec<Cell>| match cells
            .iter()
            .skip(header.len())
            .find(|cell| !cell.is_empty())
        {
            Some(extra) => Err(fault(extra, "this row has more cells than the header".to_owned())
                .with_help("with decimal commas, separate the cells by `;`")),
            None => columns.iter().zip(&names).map(|column| value(cells, column)).collect(),
        };
        let cells = records.iter().map(row).collect::<Result<Vec<Vec<Cell>>>>()?.concat();
        let places = std::iter::once(header).chain(records).map(|cells| extent(cells)).collect();
        Ok(Table {
            origin: origin.to_owned(),
            text: text.to_owned(),
            names,
            cells,
            point,
            rows: OnceLock::new(),
            places,
            warnings,
        })
    }

    /// The names of the columns that were read.
    pub fn names(&self) -> &[String] {
        &self.names
    }

    /// For each row under the header, a value for each of the names.
    pub fn rows(&self) -> &[Vec<Rational>] {
        self.rows.get_or_init(|| (0..self.len()).map(|index| self.row(index)).collect())
    }

    /// The number of rows under the header.
    pub fn len(&self) -> usize {
        self.places.len() - 1
    }

    /// Whether there is only the header.
    pub fn is_empty(&self) -> bool {
        self.len() == 0
    }

    /// One of the [`Table::rows`], read from the text without the others.
    pub fn row(&self, index: usize) -> Vec<Rational> {
        let cells = &self.cells[index * self.names.len()..][..self.names.len()];
        let value = |cell: &Cell| {
            let text = &self.text[cell.clone()];
            number(text, self.point).or_else(|| turn(text, self.point))
        };
        cells.iter().map(|cell| value(cell).expect("every cell was checked")).collect()
    }

    /// Whether a value of a row is in units of π.
    pub fn is_turn(&self, row: usize, column: usize) -> bool {
        turn(&self.text[self.cells[row * self.names.len() + column].clone()], self.point).is_some()
    }

    /// What is not used, or not read as it is written.
    pub fn warnings(&self) -> &[InputError] {
        &self.warnings
    }

    /// A fault placed at one of the rows, or at the header.
    pub fn place(&self, row: Option<usize>, error: InputError) -> InputError {
        error.at(&self.origin, &self.text, self.places[row.map_or(0, |row| row + 1)].clone())
    }
}
