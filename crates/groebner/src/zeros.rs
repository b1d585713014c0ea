//! What a basis tells of finitely many zeros.

use dispgb_arith::Int;
use dispgb_poly::Poly;

use crate::finite::{Aim, Parametrization, minimal_polynomial, parametrization};
use crate::{Budget, GroebnerBasis, Result};

impl GroebnerBasis {
    /// A largest set of variables that are independent on the variety, ascending; `None` if that is empty.
    /// Of the first `candidates` sets, it is the one over which the fewest points lie. A hypersurface is
    /// solved for a variable of least degree, and then of the simplest leading coefficient.
    pub fn free_variables(&self, candidates: usize) -> Option<Vec<usize>> {
        let others = |set: &[usize]| {
            Vec::from_iter((0..self.ring().variables()).filter(|v| !set.contains(v)))
        };
        if let [f] = self.elements() {
            let cost =
                |&v: &usize| (f.degree_in(v), f.coefficients_in(v).pop().map(|c| c.degree()));
            return Some(others(&[f.support().into_iter().rev().min_by_key(cost)?]));
        }
        let staircase = self.staircase();
        let degree = |free: &Vec<usize>| {
            let bound = others(free);
            let heads =
                staircase.generators().iter().map(|head| bound.iter().map(|&v| head[v]).collect());
            crate::Staircase::new(bound.len(), heads).degree()
        };
        let sets = staircase.independent_sets(candidates);
        sets.iter().min_by_key(|free| (sets.len() > 1).then(|| degree(free))).cloned()
    }

    /// The polynomial f of least degree with f(`element`) in the ideal: its coefficients from the
    /// constant up, without a common factor, and the last one positive.
    ///
    /// `None` unless the ideal has finitely many zeros in the variables that occur in it or in the
    /// element. It is an error if they are more than [`dispgb_poly::MAX_DEGREE`].
    ///
    /// ```
    /// use dispgb_groebner::{Budget, GroebnerBasis};
    /// use dispgb_poly::{Order, Ring};
    ///
    /// let (ring, budget) = (Ring::new(["x", "y"], Order::Grevlex), Budget::new());
    /// let basis = GroebnerBasis::new(&ring, ring.parse_list("x^2 - 2, y^2 - 3")?, &budget)?;
    /// let f = basis.minimal_polynomial(&ring.parse("x + y")?, &budget)?;
    /// assert_eq!(f, Some([1, 0, -10, 0, 1].map(Into::into).to_vec()));
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn minimal_polynomial(&self, element: &Poly, budget: &Budget) -> Result<Option<Vec<Int>>> {
        assert!(element.ring() == self.ring(), "the polynomial lies in another ring");
        if self.is_unit() {
            Ok(Some(vec![Int::ONE]))
        } else if element.is_constant() {
            let value = element.coefficients().first().map_or(Int::ZERO, |c| -c);
            Ok(Some(vec![value, Int::ONE]))
        } else {
            minimal_polynomial(self.elements(), element, budget)
        }
    }

    /// The rational univariate representation of the zeros. `None` unless they are finitely many, at
    /// least one, and all simple; and, very seldom, by mischance.
    ///
    /// The `generators` must generate the ideal. The elements of the basis will do, but the proof is
    /// quicker with a few of low degree.
    ///
    /// ```
    /// use dispgb_groebner::{Budget, GroebnerBasis};
    /// use dispgb_poly::{Order, Ring};
    ///
    /// let (ring, budget) = (Ring::new(["x", "y"], Order::Grevlex), Budget::new());
    /// let generators = ring.parse_list("x*y - 1, x - y^2 + 1")?;
    /// let basis = GroebnerBasis::new(&ring, generators.clone(), &budget)?;
    /// let zeros = basis.parametrization(&generators, &budget)?.expect("there are three");
    /// assert_eq!(zeros.form, ring.parse("y")?);
    /// assert_eq!(zeros.polynomial, [-1, -1, 0, 1].map(Into::into));
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn parametrization(
        &self,
        generators: &[Poly],
        budget: &Budget,
    ) -> Result<Option<Parametrization>> {
        parametrization(self.elements(), generators, Aim::Simple, budget)
    }

    /// As [`GroebnerBasis::parametrization`], but the zeros may be multiple. Those that are given are
    /// distinct zeros. That they are all is proved only if they are as many as the degree of the ideal.
    pub fn distinct_zeros(
        &self,
        generators: &[Poly],
        budget: &Budget,
    ) -> Result<Option<Parametrization>> {
        parametrization(self.elements(), generators, Aim::Distinct, budget)
    }
}
