//! What pages and pictures share: the colours of the cases, and text that stays text.

/// The number of colours.
pub(crate) const PALETTE: usize = 19;

/// Readers with any common colour vision can tell the first nine apart, on light and on dark.
const COLOURS: [&str; PALETTE] = [
    "#3b7dd8", "#e07b00", "#009e73", "#cc5fa0", "#8a63d2", "#d1342f", "#20a5c9", "#9a8a00",
    "#9c6644", "#5fb000", "#e0b400", "#2a4bb0", "#ff6f91", "#00696b", "#a31f8f", "#7fa8f0",
    "#c2a27c", "#55632b", "#6e3b3b",
];

/// The style that gives an element the colour of a case, or grey for none.
pub(crate) fn colour(case: Option<usize>) -> String {
    format!(
        "style=\"--own:{}\"",
        case.map_or("#8a919e", |number| COLOURS[(number - 1) % COLOURS.len()])
    )
}

pub(crate) fn escape(text: &str) -> String {
    text.replace('&', "&amp;").replace('<', "&lt;").replace('>', "&gt;").replace('"', "&quot;")
}
