#pragma once
#undef NULL
#define NULL ((void*)0)
typedef long time_t, clock_t;
struct tm {
  int tm_sec, tm_min, tm_hour, tm_mday, tm_mon, tm_year, tm_wday, tm_yday, tm_isdst;
};
struct tm* gmtime();
struct tm* localtime();
