/***
# Temperatures

Logs go to `C:\\users\log`.
***/
// // @deprecated is only a word here.
public class Temperature {
///BEGIN///
    static double fahrenheit(double celsius) {
        return celsius * 9 / 5 + 32;
    }
///END///
}
