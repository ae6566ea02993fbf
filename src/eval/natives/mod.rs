//! The embedded library's `native` methods.

mod reflection;
mod system;
mod text;

pub use system::write_error;

use super::machine::{Machine, Outcome};
use crate::program::{MethodRef, Program};

pub const MOST_NATIVE_ARGUMENTS: usize = 5;

/// The registers past a method's own arguments hold nothing of use.
pub type Arguments = [u64; MOST_NATIVE_ARGUMENTS];
pub type Native = fn(&mut Machine<'_>, Arguments) -> Outcome<u64>;

pub fn find(program: &Program<'_>, method: MethodRef<'_>) -> Option<Native> {
    let class = Some(program.class(method.class()?)).filter(|class| class.place().is_none())?;
    let (class, name) = (class.name.as_str(), method.name.as_str());
    match class {
        "Math" => mathematics(name),
        "Double" | "Float" | "Character" | "String" => text::find(class, name),
        "System" => system::find(name),
        _ => reflection::find(class, name),
    }
}

fn mathematics(name: &str) -> Option<Native> {
    macro_rules! of_one {
        ($function:path) => {
            |_, [a, ..]| Ok($function(f64::from_bits(a)).to_bits())
        };
    }
    macro_rules! of_two {
        ($function:path) => {
            |_, [a, b, ..]| Ok($function(f64::from_bits(a), f64::from_bits(b)).to_bits())
        };
    }
    Some(match name {
        "sin" => of_one!(f64::sin),
        "cos" => of_one!(f64::cos),
        "tan" => of_one!(f64::tan),
        "asin" => of_one!(f64::asin),
        "acos" => of_one!(f64::acos),
        "atan" => of_one!(f64::atan),
        "sinh" => of_one!(f64::sinh),
        "cosh" => of_one!(f64::cosh),
        "tanh" => of_one!(f64::tanh),
        "exp" => of_one!(f64::exp),
        "expm1" => of_one!(f64::exp_m1),
        "log" => of_one!(f64::ln),
        "log10" => of_one!(f64::log10),
        "log1p" => of_one!(f64::ln_1p),
        "sqrt" => of_one!(f64::sqrt),
        "cbrt" => of_one!(f64::cbrt),
        "atan2" => of_two!(f64::atan2),
        "pow" => of_two!(power),
        "hypot" => of_two!(f64::hypot),
        _ => return None,
    })
}

/// Where C gives 1 for a base of magnitude 1, Java gives NaN.
fn power(base: f64, exponent: f64) -> f64 {
    if base.abs() == 1.0 && !exponent.is_finite() { f64::NAN } else { base.powf(exponent) }
}
