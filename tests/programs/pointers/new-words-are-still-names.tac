call = 3
switch = 4
case = call * switch
default = case - 1
volatile = 2
volatile *= default
case--
switch -= 1

// gives: [call=3][case=11][default=11][switch=3][volatile=22]
