/* The grammar of tally_inlined.rs, for the reader. With `%define parse.backend code` it is that of
   tally_code.rs, and with characters for tokens too, that of tally_columns.rs. With fifty mid-rule
   actions in one more alternative of `line`, it is that of tally_array.rs. */
%error-type { String }
%token <u32> NUM "number"
%left '+'
%%
lines -> Vec<u32>: %empty { Vec::new() } | lines line { $$.push($2) };
line -> u32: sum ';' | sum '!' { (@$.end - @$.start) as u32 } | error ';' { $errok; 0 };
sum -> u32: sum '+' sum { $1.checked_sub(1).ok_or("nothing to add to")? + 1 + $3 } | term;
term -> u32: NUM | '(' sum ')';
