%%
sum
  : sum PLUS term
  : term
  ;
term : NUM ;
