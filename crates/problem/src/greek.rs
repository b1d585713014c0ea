//! The Greek alphabet, as TeX and Mathematica spell it.

#[rustfmt::skip]
const LETTERS: [(&str, char); 39] = [
    ("alpha", 'α'), ("beta", 'β'), ("gamma", 'γ'), ("delta", 'δ'), ("epsilon", 'ε'),
    ("zeta", 'ζ'), ("eta", 'η'), ("theta", 'θ'), ("iota", 'ι'), ("kappa", 'κ'), ("lambda", 'λ'),
    ("mu", 'μ'), ("nu", 'ν'), ("xi", 'ξ'), ("pi", 'π'), ("rho", 'ρ'), ("sigma", 'σ'),
    ("tau", 'τ'), ("upsilon", 'υ'), ("phi", 'φ'), ("chi", 'χ'), ("psi", 'ψ'), ("omega", 'ω'),
    ("Gamma", 'Γ'), ("Delta", 'Δ'), ("Theta", 'Θ'), ("Lambda", 'Λ'), ("Xi", 'Ξ'), ("Pi", 'Π'),
    ("Sigma", 'Σ'), ("Upsilon", 'Υ'), ("Phi", 'Φ'), ("Psi", 'Ψ'), ("Omega", 'Ω'),
    ("varepsilon", 'ϵ'), ("vartheta", 'ϑ'), ("varphi", 'ϕ'), ("varrho", 'ϱ'), ("ell", 'ℓ'),
];

/// The letter with this TeX name.
pub fn letter(name: &str) -> Option<char> {
    LETTERS.iter().find(|&&(known, _)| known == name).map(|&(_, letter)| letter)
}

/// The TeX name of a letter.
pub fn name(letter: char) -> Option<&'static str> {
    LETTERS.iter().find(|&&(_, known)| known == letter).map(|&(name, _)| name)
}
