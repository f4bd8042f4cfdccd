# A portfolio of return-to-risk ratios.
#
# A fund splits its capital among five assets and is judged in three scenarios for the economy. In each, its score is
# the expected return per unit of stress loss. The fund maximizes the average score, weighted by the scenarios'
# probabilities. Each ratio alone is easy, but their sum is neither convex nor concave.

var bonds       >= 0, <= 0.6;    # shares of the capital
var equities    >= 0, <= 0.6;
var property    >= 0, <= 0.4;
var gold        >= 0, <= 0.3;
var commodities >= 0, <= 0.3;

param operating_risk := 1;       # a loss that no allocation avoids; returns and losses are in percent

var boom_return  = 2*bonds + 18*equities + 11*property - 2*gold +  9*commodities;
var boom_loss    = 7*bonds +  3*equities +  4*property + 9*gold +  6*commodities + operating_risk;
var slump_return = 7*bonds -  4*equities +    property + 8*gold -  3*commodities;
var slump_loss   =   bonds + 22*equities + 12*property + 3*gold + 15*commodities + operating_risk;
var spike_return =  -bonds +  3*equities +  7*property + 12*gold + 16*commodities;
var spike_loss   = 9*bonds + 10*equities +  5*property + 2*gold +  3*commodities + operating_risk;

maximize score: 0.45*boom_return/boom_loss + 0.3*slump_return/slump_loss + 0.25*spike_return/spike_loss;

subject to fully_invested: bonds + equities + property + gold + commodities = 1;
subject to liquid:         bonds + equities >= 0.4;
subject to real_assets:    gold + commodities <= 0.45;
