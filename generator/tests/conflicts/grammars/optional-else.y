%%
stmt
    : "if" "cond" stmt ("else" stmt)?
    | "go"
    ;
