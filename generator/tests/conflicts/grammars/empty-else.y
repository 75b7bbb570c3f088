%%
stmt
    : "if" "cond" stmt else_part
    | "go"
    ;

else_part: %empty | "else" stmt;
