%define lr.keep-unreachable-state
%left 'x'
%%
s: a 'x' | 'x' 'x' b;
a: 'x';
b: 'y' | 'y';
