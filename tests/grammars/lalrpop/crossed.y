// LR(1), and not LALR(1).

%start All
%define lr.type ielr

%skip r"\s+"

%%

All -> _: Crossed*;

Crossed -> u8: "a" Left "c" | "a" Right "d" | "b" Left "d" | "b" Right "c";

Left -> u8: "e" { 1 };

Right -> u8: "e" { 2 };
