//! `#[derive(Symbol)]`.

use crate::facade;
use proc_macro2::TokenStream;
use quote::{ToTokens, quote};
use syn::ext::IdentExt;
use syn::{Data, DeriveInput, Error, Fields, Ident, Path, Variant};

pub fn expand(input: TokenStream) -> TokenStream {
    let input: DeriveInput = match syn::parse2(input) {
        Ok(input) => input,
        Err(error) => return error.into_compile_error(),
    };
    let variants: Vec<&Variant> = match &input.data {
        Data::Enum(data) => data.variants.iter().collect(),
        _ => Vec::new(),
    };
    let mut errors: Vec<Error> = faults(&input, &variants);
    let facade: TokenStream = explicit_path(&input)
        .unwrap_or_else(|error| {
            errors.push(error);
            None
        })
        .unwrap_or_else(facade::path_from_manifest);

    let idents: Vec<&Ident> = variants.iter().map(|variant| &variant.ident).collect();
    let codes: Vec<u32> = (0..idents.len() as u32).collect();
    // After an error the traits are still implemented, so that no second error follows.
    let (key, from_code): (TokenStream, TokenStream) = match errors.is_empty() && !idents.is_empty()
    {
        true => (
            quote!(__automata::Key::Code(match *self { #(Self::#idents => #codes,)* })),
            quote!(#(#codes => Self::#idents,)*),
        ),
        false => (quote!(::core::unreachable!()), quote!()),
    };
    let (ident, name) = (&input.ident, input.ident.unraw().to_string());
    let names = idents.iter().map(|ident| ident.unraw().to_string());
    let (impl_generics, type_generics, _) = input.generics.split_for_impl();
    let bounds: Option<TokenStream> =
        (!errors.is_empty()).then(|| quote!(where for<'__a> Self: ::core::clone::Clone + 'static));
    let errors = errors.into_iter().map(Error::into_compile_error);
    quote! {
        #(#errors)*
        #[allow(deprecated)]
        const _: () = {
            use #facade::__private as __automata;

            #[automatically_derived]
            impl #impl_generics __automata::Enum for #ident #type_generics {
                const NAME: &'static ::core::primitive::str = #name;
                const VARIANTS: &'static [&'static ::core::primitive::str] = &[#(#names),*];
            }

            #[automatically_derived]
            impl #impl_generics __automata::Symbol for #ident #type_generics #bounds {
                const __DOMAIN: __automata::Domain = __automata::Variants::of::<Self>(&[]).domain();

                #[inline]
                fn __key(&self) -> __automata::Key<'_> {
                    #key
                }

                fn __from_code(__code: __automata::Code, _: &__automata::Domain) -> Self {
                    match __code {
                        #from_code
                        _ => ::core::unreachable!(),
                    }
                }
            }
        };
    }
}

fn faults(input: &DeriveInput, variants: &[&Variant]) -> Vec<Error> {
    let mut faults: Vec<Error> = Vec::new();
    if !matches!(input.data, Data::Enum(_)) {
        faults.push(Error::new_spanned(
            &input.ident,
            "only a fieldless enum can derive `Symbol`: for symbols that are strings, use `Name`",
        ));
    } else if !input.generics.params.is_empty() {
        faults.push(Error::new_spanned(
            &input.generics,
            "an enum that derives `Symbol` has no generic parameters",
        ));
    }
    for Variant { ident, fields, .. } in
        variants.iter().filter(|v| !matches!(v.fields, Fields::Unit))
    {
        faults.push(Error::new_spanned(
            fields,
            format!(
                "`{ident}` has fields, and a symbol is only a name: derive `Symbol` on a \
                 fieldless enum of kinds, and convert to that"
            ),
        ));
    }
    faults
}

/// The path in `#[symbol(crate = path)]`.
fn explicit_path(input: &DeriveInput) -> Result<Option<TokenStream>, Error> {
    let mut path: Option<TokenStream> = None;
    for attribute in input.attrs.iter().filter(|attribute| attribute.path().is_ident("symbol")) {
        attribute.parse_nested_meta(|meta| {
            if !meta.path.is_ident("crate") {
                return Err(meta.error("the one option is `#[symbol(crate = path)]`"));
            }
            path = Some(meta.value()?.parse::<Path>()?.into_token_stream());
            Ok(())
        })?;
    }
    Ok(path)
}
