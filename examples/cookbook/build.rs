//! Compiles the Slint recipe's screen, with its font turned into bitmaps.

fn main() {
    #[cfg(feature = "slint")]
    {
        use slint_build::{CompilerConfiguration, EmbedResourcesKind::EmbedForSoftwareRenderer};

        let config = CompilerConfiguration::new().embed_resources(EmbedForSoftwareRenderer);
        slint_build::compile_with_config("src/charger.slint", config).unwrap();
    }
}
