//! The preset that a feature chooses. With no feature, or with two, `PANEL` does not compile.

macro_rules! presets {
    ($($feature:literal => $preset:path,)*) => {
        $(#[cfg(feature = $feature)] pub use $preset as PANEL;)*

        #[cfg(not(any($(feature = $feature),*)))]
        compile_error!(concat!("name your module with --features, as one of:", $("\n  ", $feature),*));
    };
}

presets! {
    "ssd1362-truly" => ssd1362::panel::TRULY_OEL9M1020,
    "ssd1362-winstar" => ssd1362::panel::WINSTAR_WEA025664A,
    "ssd1362-206x36" => ssd1362::panel::GENERIC_206X36,
    "ssd1362-futaba" => ssd1362::panel::FUTABA_ELW2106AA,
    "ssd1320-160x160" => ssd1320::panel::GENERIC_160X160,
    "ssd1320-160x132" => ssd1320::panel::GENERIC_160X132,
    "ssd1320-320x132" => ssd1320::panel::EASTRISING_320X132,
    "ssd1320-160x80" => ssd1320::panel::GENERIC_160X80,
    "ssd1320-128x72" => ssd1320::panel::EASTRISING_128X72,
    "ssd1320-160x32" => ssd1320::panel::WISECHIP_UG6032,
    "ssd1331-96x64" => ssd1331::panel::GENERIC_96X64,
    "ssd0332-96x64" => ssd0332::panel::GENERIC_96X64,
    "ssd0332-96x64-b" => ssd0332::panel::GENERIC_96X64_B,
    "ssd0332-pictiva" => ssd0332::panel::OSRAM_PICTIVA_OS288048,
}
