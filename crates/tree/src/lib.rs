//! The dichotomic discussion tree of DISPGB and its rewritings.
