@NFA-explicit
%Alphabet-auto
%Initial closed
%Final closed
closed Open open
open Close closed
