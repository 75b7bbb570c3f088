/* The grammar of ranges.rs: positions of another type, a token with two fields, and inferred types. */
%token-type { (char, u8, u8) }
%position-type { u32 }
%token <(u8, u8)> PAIR
%pattern PAIR { ('p', $1, $2) }
%pattern ',' { (',', _, _) }
%%
list -> _: separated_list(',', placed);
placed -> (u8, std::ops::Range<u32>): PAIR { ($1.0 + $1.1, @1) };
