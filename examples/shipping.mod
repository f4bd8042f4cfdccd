# A multi-stage shipping plan.
#
# A ship calls at ports A, B, C and D in turn and may carry cargo from any port to a later one. Cargo earns freight on
# each leg that it travels, but loading it takes time and it fills the hold. The owner maximizes the sum, over the three
# legs, of profit per day.

var ab >= 0, <= 30;    # cargo from A to B, in thousands of tonnes, up to what is on offer
var ac >= 0, <= 25;
var ad >= 0, <= 20;
var bc >= 0, <= 35;
var bd >= 0, <= 25;
var cd >= 0, <= 30;

param capacity := 50;

# Freight less the cost of the leg, in thousands of dollars.
var profit_1 = 9*ab + 6*ac + 5*ad - 80;
var profit_2 = 5*ac + 4*ad + 11*bc + 7*bd - 120;
var profit_3 = 6*ad + 8*bd + 10*cd - 100;

# Days at sea, and days of loading before the leg.
var days_1 = 4 + 0.30*ab + 0.08*ac + 0.05*ad;
var days_2 = 6 + 0.35*bc + 0.10*bd;
var days_3 = 5 + 0.40*cd;

maximize daily_profit: profit_1/days_1 + profit_2/days_2 + profit_3/days_3;

subject to hold_1:   ab + ac + ad <= capacity;
subject to hold_2:   ac + ad + bc + bd <= capacity;
subject to hold_3:   ad + bd + cd <= capacity;
subject to schedule: days_1 + days_2 + days_3 <= 32;
