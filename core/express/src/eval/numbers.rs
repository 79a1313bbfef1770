//! Arithmetic (clause 12.1), and the built-in functions of numbers.

use std::f64::consts::FRAC_PI_2;

use super::{Datum, Evaluated, Halt, Value};
use crate::{ast::BinaryOperator, builtin::Builtin};

pub fn arithmetic(operator: BinaryOperator, left: &Value, right: &Value) -> Evaluated {
    use BinaryOperator::*;
    if left.is_indeterminate() || right.is_indeterminate() {
        return Ok(Value::INDETERMINATE);
    }
    if let (&Datum::Integer(left), &Datum::Integer(right)) = (&left.datum, &right.datum) {
        let exact = match operator {
            Add => left.checked_add(right),
            Subtract => left.checked_sub(right),
            Multiply => left.checked_mul(right),
            Power => right.try_into().ok().and_then(|power| left.checked_pow(power)),
            IntegerDivide | Modulo => return division(operator, left, right),
            _ => None,
        };
        if let Some(exact) = exact {
            return Ok(exact.into());
        }
    }
    let (left, right) = left.real().zip(right.real()).ok_or(Halt::Operands)?;
    finite(match operator {
        Add => left + right,
        Subtract => left - right,
        Multiply => left * right,
        Divide => left / right,
        Power => left.powf(right),
        _ => return division(operator, left as i64, right as i64),
    })
}

/// DIV and MOD. The remainder has the sign of the divisor.
fn division(operator: BinaryOperator, dividend: i64, divisor: i64) -> Evaluated {
    let result = match operator {
        BinaryOperator::Modulo => {
            dividend.checked_rem_euclid(divisor).map(|it| it * divisor.signum())
        }
        _ => dividend.checked_div_euclid(divisor),
    };
    result.map(Value::from).ok_or(Halt::Arithmetic)
}

/// Applies a built-in function from numbers to numbers. The argument is not indeterminate.
pub fn function(builtin: Builtin, argument: &Value) -> Evaluated {
    let number = argument.real().ok_or(Halt::Operands)?;
    finite(match (builtin, &argument.datum) {
        (Builtin::Abs, Datum::Integer(whole)) => {
            return whole.checked_abs().map(Value::from).ok_or(Halt::Arithmetic);
        }
        (Builtin::Abs, _) => number.abs(),
        (Builtin::Acos, _) => number.acos(),
        (Builtin::Asin, _) => number.asin(),
        (Builtin::Cos, _) => number.cos(),
        (Builtin::Exp, _) => number.exp(),
        (Builtin::Log, _) => number.ln(),
        (Builtin::Log2, _) => number.log2(),
        (Builtin::Log10, _) => number.log10(),
        (Builtin::Sin, _) => number.sin(),
        (Builtin::Sqrt, _) => number.sqrt(),
        (Builtin::Tan, _) => number.tan(),
        _ => return Err(Halt::Operands),
    })
}

/// The angle whose tangent is `rise / run`, from -π/2 to π/2.
pub fn arc_tangent(rise: &Value, run: &Value) -> Evaluated {
    match rise.real().zip(run.real()).ok_or(Halt::Operands)? {
        (0.0, 0.0) => Err(Halt::Arithmetic),
        (rise, 0.0) => finite(FRAC_PI_2.copysign(rise)),
        (rise, run) => finite((rise / run).atan()),
    }
}

fn finite(number: f64) -> Evaluated {
    if number.is_finite() { Ok(Datum::Real(number).into()) } else { Err(Halt::Arithmetic) }
}
