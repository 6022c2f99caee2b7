//! The shapes that most commands have. They are exported for the four chip crates, and are not
//! part of the public API: those crates depend on one exact version of this one.

/// A command with no choices.
#[doc(hidden)]
#[macro_export]
macro_rules! plain_command {
    ($(#[$doc:meta])* $name:ident => $($bytes:expr);+ $(, effect: $effect:ident)?) => {
        $(#[$doc])*
        #[derive(Clone, Copy, Debug, PartialEq, Eq)]
        #[cfg_attr(feature = "defmt", derive(defmt::Format))]
        pub struct $name;

        impl $crate::command::Encode for $name {
            fn encode(&self, script: &mut $crate::controller::Script) {
                $(script.push(&$bytes);)+
            }

            $(fn effect(&self) -> $crate::command::Effect {
                $crate::command::Effect::$effect
            })?
        }
    };
}

/// A command whose last byte is one of a few.
#[doc(hidden)]
#[macro_export]
macro_rules! choice_command {
    (
        $(#[$doc:meta])* $name:ident => [$($opcode:literal)?],
        $(effect: |$this:pat_param| $effect:expr,)?
        { $($(#[$variant_doc:meta])* $variant:ident = $byte:literal,)+ }
    ) => {
        $(#[$doc])*
        #[derive(Clone, Copy, Debug, PartialEq, Eq)]
        #[cfg_attr(feature = "defmt", derive(defmt::Format))]
        #[non_exhaustive]
        pub enum $name {
            $($(#[$variant_doc])* $variant = $byte,)+
        }

        impl $crate::command::Encode for $name {
            fn encode(&self, script: &mut $crate::controller::Script) {
                script.push(&[$($opcode,)? *self as u8]);
            }

            $(fn effect(&self) -> $crate::command::Effect {
                let $this = *self;
                $effect
            })?
        }
    };
}

/// A command that takes one number from a range.
#[doc(hidden)]
#[macro_export]
macro_rules! level_command {
    (
        $(#[$doc:meta])* $name:ident($min:literal..=$max:literal) => |$level:ident| $bytes:expr
        $(, effect: $effect:ident)?
    ) => {
        $(#[$doc])*
        #[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
        #[cfg_attr(feature = "defmt", derive(defmt::Format))]
        pub struct $name(u8);

        impl $name {
            #[doc = concat!("Takes a value from ", $min, " to ", $max, ".")]
            pub const fn new($level: u8) -> Result<Self, $crate::Error> {
                match $level {
                    $min..=$max => Ok(Self($level)),
                    _ => Err($crate::Error::Invalid(concat!(
                        stringify!($name), " must be from ", $min, " to ", $max
                    ))),
                }
            }

            /// The value that it was made from.
            pub const fn get(self) -> u8 {
                self.0
            }
        }

        impl $crate::command::Encode for $name {
            fn encode(&self, script: &mut $crate::controller::Script) {
                let $level = self.0;
                script.push(&$bytes);
            }

            $(fn effect(&self) -> $crate::command::Effect {
                $crate::command::Effect::$effect
            })?
        }
    };
}

/// A command whose parameter is a set of switches, over some fixed bits.
#[doc(hidden)]
#[macro_export]
macro_rules! flags_command {
    (
        $(#[$doc:meta])* $name:ident => [$opcode:literal, $base:literal],
        $(effect: $effect:ident,)?
        { $($(#[$flag_doc:meta])* $with:ident = bit $bit:literal,)+ }
    ) => {
        $(#[$doc])*
        #[derive(Clone, Copy, Debug, PartialEq, Eq)]
        #[cfg_attr(feature = "defmt", derive(defmt::Format))]
        #[must_use]
        pub struct $name(u8);

        impl $name {
            /// With every switch off.
            pub const NONE: Self = Self($base);

            $($(#[$flag_doc])* pub const fn $with(self, on: bool) -> Self {
                Self(self.0 & !(1 << $bit) | (on as u8) << $bit)
            })+
        }

        impl $crate::command::Encode for $name {
            fn encode(&self, script: &mut $crate::controller::Script) {
                script.push(&[$opcode, self.0]);
            }

            $(fn effect(&self) -> $crate::command::Effect {
                $crate::command::Effect::$effect
            })?
        }
    };
}

/// Lists the commands that a controller takes.
#[doc(hidden)]
#[macro_export]
macro_rules! commands_of {
    ($chip:ty: $($command:ty),+ $(,)?) => {
        $(impl $crate::command::Command<$chip> for $command {})+
    };
}

/// `Controller::require_same_wiring`, which names the first of these settings that differs.
#[doc(hidden)]
#[macro_export]
macro_rules! wiring_is {
    ($($field:ident),+) => {
        fn require_same_wiring(&self, new: &Self) -> Result<(), $crate::Error> {
            $(if self.$field != new.$field {
                return Err($crate::Error::Invalid(concat!(
                    "`set_chip` cannot change the wiring: `with_", stringify!($field), "` differs"
                )));
            })+
            Ok(())
        }
    };
}

/// A controller's settings, each with its reset value or none, and a builder.
#[doc(hidden)]
#[macro_export]
macro_rules! chip_settings {
    (
        $(#[$doc:meta])* $name:ident
        { $($(#[$field_doc:meta])* $with:ident($field:ident: $type:ty) = $reset:expr,)+ }
        $(optional { $($(#[$extra_doc:meta])* $with_extra:ident($extra:ident: $extra_type:ty),)+ })?
    ) => {
        $(#[$doc])*
        #[derive(Clone, Copy, Debug, PartialEq, Eq)]
        #[cfg_attr(feature = "defmt", derive(defmt::Format))]
        #[must_use]
        pub struct $name {
            $($field: $type,)+
            $($($extra: Option<$extra_type>,)+)?
        }

        impl $name {
            /// The settings that the controller has after a reset.
            pub const RESET: Self = Self { $($field: $reset,)+ $($($extra: None,)+)? };

            $($(#[$field_doc])* pub const fn $with(self, $field: $type) -> Self {
                Self { $field, ..self }
            })+

            $($($(#[$extra_doc])* pub const fn $with_extra(self, $extra: $extra_type) -> Self {
                Self { $extra: Some($extra), ..self }
            })+)?
        }
    };
}
