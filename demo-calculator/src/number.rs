//! A finite number in, the text that a person expects for it out.

/// Below this, 2^53, every whole number is exact.
const EXACT_LIMIT: f64 = (1_u64 << f64::MANTISSA_DIGITS) as f64;

/// Shows exact whole numbers in full, and others to 15 significant digits. That is as many as an
/// `f64` always keeps, so `0.1 + 0.2` shows as `0.3`.
pub(crate) fn show(value: f64) -> String {
    if value.fract() == 0.0 && value.abs() <= EXACT_LIMIT {
        return (value as i64).to_string();
    }
    // The very largest numbers would round up to infinity.
    let rounded = format!("{value:.14e}").parse().ok().filter(|x: &f64| x.is_finite());
    let rounded = rounded.unwrap_or(value);
    if (1e-6..1e15).contains(&rounded.abs()) { rounded.to_string() } else { format!("{rounded:e}") }
}
