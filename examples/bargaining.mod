# Nash bargaining over a river.
#
# Farms, a city and a power station share the water of a wet and a dry season. Without an agreement each falls back on
# what it can get alone. The Nash solution maximizes the product of their gains over that fallback, each raised to the
# party's bargaining power.

var farms_wet >= 0;    # millions of cubic metres
var farms_dry >= 0;
var city_wet  >= 10;
var city_dry  >= 10;
var power_wet >= 0;
var power_dry >= 0;

var farms_gain = 2*farms_wet + 6*farms_dry - 60;
var city_gain  = 4*city_wet + 5*city_dry - 130;
var power_gain = 3*power_wet + 2*power_dry - 40;

maximize nash_product: farms_gain^0.5 * city_gain^0.3 * power_gain^0.2;

subject to wet_season: farms_wet + city_wet + power_wet <= 100;
subject to dry_season: farms_dry + city_dry + power_dry <= 45;

subject to farms_agree: farms_gain >= 1;
subject to city_agrees: city_gain >= 1;
subject to power_agrees: power_gain >= 1;
