//! Renaming a global. In each case, `G` is the global and `g` is something else.

use example_lua::rename_global;

#[test]
fn only_the_global_changes() {
    for case in [
        "G = t.g + t:g() + ({g = G})[G] -- g\nf'g'",
        "local g = G; g = 1",
        "do local g end G() goto g ::g::",
        "function G.g:g(a) return G end function f(g) return g end",
        "local function g() return g end",
        "for g = G, G do g() end for _, g in G do g() end",
        "repeat local g until g; G()",
    ] {
        let renamed = rename_global(&case.replace('G', "g"), "g", "G");
        assert_eq!(renamed, Ok(case.to_owned()));
    }
}

#[test]
fn a_change_of_meaning_is_refused() {
    for (text, new, message) in [
        ("local b; a = 1", "b", "here, 'b' is a local"),
        ("function t:m() a() end", "self", "here, 'self' is a local"),
        ("a = b", "b", "there is a global 'b' already"),
        ("a = 1", "end", "'end' is not a name"),
        ("a = ", "b", "expected an expression after '=', found end of input"),
    ] {
        assert_eq!(rename_global(text, "a", new).unwrap_err()[0].message, message);
    }
}
