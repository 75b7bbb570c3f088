//! Each way to recover, on one grammar whose stack gets deep.

use workloads::arithmetic::Token;

anoa_runtime::include_parser!(deep_lac);
anoa_runtime::include_parser!(deep_nearest);
anoa_runtime::include_parser!(deep_repair);
anoa_runtime::include_parser!(deep_yacc);

/// It gives the number of errors.
pub type Recover = fn(&[Token]) -> usize;

/// Each, under its name.
pub const WAYS: [(&str, Recover); 4] = [
    ("Repair", |tokens| deep_repair::recover(tokens.iter().copied()).1.len()),
    ("`error` rules", |tokens| deep_yacc::recover(tokens.iter().copied()).1.len()),
    ("With `parse.lac`", |tokens| deep_lac::recover(tokens.iter().copied()).1.len()),
    ("`nearest`", |tokens| deep_nearest::recover(tokens.iter().copied()).1.len()),
];
