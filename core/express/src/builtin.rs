//! The names and arities of the built-in functions.

macro_rules! builtins {
    ($($variant:ident $name:literal $arity:literal,)+) => {
        /// The built-in functions of clause 15.
        #[derive(Debug, Clone, Copy, PartialEq, Eq)]
        pub enum Builtin { $($variant,)+ }

        impl Builtin {
            /// The function of this name, with the number of its arguments.
            pub fn named(name: &str) -> Option<(Self, usize)> {
                match name {
                    $($name => Some((Self::$variant, $arity)),)+
                    _ => None,
                }
            }
        }
    };
}

builtins! {
    Abs "abs" 1, Acos "acos" 1, Asin "asin" 1, Atan "atan" 2, Blength "blength" 1, Cos "cos" 1,
    Exists "exists" 1, Exp "exp" 1, Format "format" 2, HiBound "hibound" 1, HiIndex "hiindex" 1,
    Length "length" 1, LoBound "lobound" 1, LoIndex "loindex" 1, Log "log" 1, Log2 "log2" 1,
    Log10 "log10" 1, Nvl "nvl" 2, Odd "odd" 1, RolesOf "rolesof" 1, Sin "sin" 1, SizeOf "sizeof" 1,
    Sqrt "sqrt" 1, Tan "tan" 1, TypeOf "typeof" 1, UsedIn "usedin" 2, Value "value" 1,
    ValueIn "value_in" 2, ValueUnique "value_unique" 1,
}
