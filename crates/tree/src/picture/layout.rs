//! Places for the boxes of a binary tree, by pushing subtrees together until their outlines touch
//! (Reingold and Tilford 1981).

/// The least room between two boxes of a row.
const GAP: f64 = 14.0;

/// The left and right ends of a subtree in each of its rows, measured from its root.
type Outline = Vec<(f64, f64)>;

/// The centre of each box, such that the leftmost edge is at 0. `children` holds the left and the right
/// child of each inner vertex; a vertex comes before its children, so the first is the root.
pub(super) fn centres(widths: &[f64], children: &[Option<[usize; 2]>]) -> Vec<f64> {
    let mut outlines: Vec<Outline> = widths.iter().map(|w| vec![(-w / 2.0, w / 2.0)]).collect();
    let mut spreads = vec![0.0; widths.len()];
    for (index, pair) in children.iter().enumerate().rev() {
        let Some(pair) = pair else { continue };
        let [left, right] = pair.map(|child| std::mem::take(&mut outlines[child]));
        let overlaps = left.iter().zip(&right).map(|(l, r)| l.1 - r.0);
        let spread = (overlaps.fold(0.0, f64::max) + GAP) / 2.0;
        spreads[index] = spread;
        for row in 0..left.len().max(right.len()) {
            let shifted = [(&left, -spread), (&right, spread)]
                .into_iter()
                .filter_map(|(side, shift)| side.get(row).map(|(a, b)| (a + shift, b + shift)));
            outlines[index].extend(shifted.reduce(|left, right| (left.0, right.1)));
        }
    }
    let leftmost = outlines.iter().flatten().map(|row| row.0).fold(0.0, f64::min);
    let mut centres = vec![-leftmost; widths.len()];
    for (index, pair) in children.iter().enumerate() {
        if let Some([left, right]) = *pair {
            centres[left] = centres[index] - spreads[index];
            centres[right] = centres[index] + spreads[index];
        }
    }
    centres
}
