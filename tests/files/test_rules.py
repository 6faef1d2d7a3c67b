"""A smallest table for each rule of the reader of lives: one that the rule decides, and often one just outside it.

A rule that no case here or in `kinds` needs should be taken out. Lines of a table are parted by /, and any settings
follow a @. What should come of it is one of these:

    100F 250S           these lives, with no warning
    100F 250S !count    the same, with warnings of these codes
    ? a=1 | b=2         a question with just these answers, in this order
    ? a=1 | ...         a question with these answers first
    # some words        a refusal, or a question, with these words
"""

from datetime import time, timedelta

import pytest

from weibull_xl.core.errors import WeibullError
from weibull_xl.inputs.lives import read_file
from weibull_xl.inputs.lives.changes import changes
from weibull_xl.inputs.messages import Question

from .support import brief

AGES = {
    "Hours,Flights / 100,3.5 / 250,7.5": "100F 250F",
    "Flights,Status / 100,F / 250,S": "100F 250S !guess",
    "Flights,Trial / 100,1 / 250,2 / 90,3": "100F 250F 90F !guess",
    "Step,Flights,Status / 1,100,F / 2,250,S / 3,90,F": "100F 250S 90F !guess",
    "Kemence,Flights,Status / 40,100,F / 60,250,S / 40,90,F / 60,70,F": "100F 250S 90F 70F !guess,count",
    "Share,Flights,Status / 4.5,100,F / 1.5,250,S": "100F 250S !guess",
    "Lot,Flights,Status / 17,100,F / 31,250,S": "100F 250S !guess",
    "Sample / 17.5 / 31.5": "17.5F 31.5F !guess",
    "Lot / 17 / 31": "? time=Lot",
    "Cumulative / 17 / 9": "? time=Cumulative",
    "Years,Status / 2019,F / 2021,S": "2019F 2021S",
    "Life in year,Status / 2019,F / 2021,S": "? time=Life in year",
    "Cycles in month,Status / 100,F / 250,S": "100F 250S",
    "Month,Output / Jan,50.5 / Jan,61.5": "? time=Output",
    "Date,Flights,Status / 2024-01-01,100,F / 2024-01-02,250,S": "100F 250S !guess",
    "Date,Flights,Cause / 2024-01-01,100,Seal / 2024-01-02,250,Belt": "100F 250F !guess",
    "N,Stress / 12000,300.5 / 56000,250.5": "? time=N | time=Stress",
    "Flights,N / 100,3 / 250,40": "100Fx3 250Fx40 !guess",
    "Remission,Dose / 6+,1.5 / 7,2.5": "6S 7F",
    "Hours,Age / 12 h,100 / 14 h,250": "100F 250F",
    "Date,Hours / 2024-01-01,1250:30 / 2024-01-02,90:00": "1250.5F 90F",
    "Name,Hours / a,12:30 / b,8:15": "12.5F 8.25F",
    "Hours,Status / #N/A,F / #N/A,S": "# the cell holds #N/A",
    "Name,Hours / a, / b,": '# nothing under "Hours"',
    "T,Y,Status / 150,60,F / 170,45,S / 150,70,F / 170,20,F": "60F 45S 70F 20F !guess",
    "T,Y,Status / 5,60,F / 9,45,S": "# holds the ages? Give the option time=Y; entry=T",
    "T,Y / 95,60.5 / 9,45.5": "? time=T | time=Y",
    "T,Z / 95,1 / 9,0": "? status=Z; failed=1 | status=Z; failed=0 | status=none",
    "T,Jel / 95,aa / 9,bb": "95F 9F",
    "Lot flights,Status / 17,F / 31,S": "17F 31S !guess",
    "Deaths / 17 / 9": "# No column of ages",
    "Date,Flights,Allapot / 2024-01-01,100,F / 2024-01-02,250,S": "100F 250S !guess,guess",
    "Storage time,Lfz,Status / 30,100.5,F / 12,250.5,S": "30F 12S !guess",
    "Storage time,Lfz,Status / 30,100.5,F / 12,250.5,S @ time=A": "30F 12S",
    "Storage time,Status / 30,F / 12,S": "30F 12S",
    "Hours,Failure avoided / 30,1 / 12,0": "30F 12S !status",
    "Hours,Fault cleared / 30,yes / 12,no": "30F 12S !status",
    "Hours,Failure avoided / 30,1 / 12,0 @ failed=0": "30S 12F",
    "Hours,Failure avoided / 30,1 / 12,0 @ status=B": "30F 12S !status",
    "Hours,Failure occurred / 30,1 / 12,0": "30F 12S",
    "Hours,failed_yn / 30,Y / 12,N": "30F 12S",
    "Hours,Status at teardown / 30,F / 12,S": "30F 12S",
    "Time to failure,Lfz,Status / 300,100.5,F / 120,250.5,S": "300F 120S",
    "age,futime,status / 61,100,1 / 48,250,0": "? time=age | time=futime | ...",
    "Hours,Previous failure,Brk / 100,1,0 / 250,0,1": "100F 250S !guess",
    "Hours,Failure,Brk / 100,1,0 / 250,0,1": "100F 250S",
    "Hours,Failure free / 100,0 / 250,1": "? failed=0 | failed=1",
    "Hours,Not yet failed / 100,0 / 250,1": "? failed=0 | failed=1",
    "Hours,Never failed / 100,0 / 250,1": "? failed=0 | failed=1",
    "100 / 250": "100F 250F",
    "100,F / 250,S": "100F 250S !guess,guess",
    "Mileage,Odometer / 100,7": "? time=Mileage | time=Odometer | ...",
    "100,250,300 / 90,120,80": "# put the ages down one column first",
    # Every column that could serve is offered, the likeliest first.
    "Age,Days,Flights,Status / 51,7,300,F / 8,60,120,S": "? time=Age | time=Days | time=Flights",
}

ENDS_AND_ENTRIES = {
    "De;A / 10;20 / 30;": "10-20F 30S",
    "Hours,A / 100,300.5 / 250,400.5": "100F 250F",
    "A,B / 30,12 / 40,25.5": "# holds the ages",
    "Hours,To / 10, / 30,": "10F 30F",
    "Hours,Next,Status / 10,20,F / 30,35.5,F": "10F 30F",
    "Hours,Next,Status / 10,20.5,Interval / 30,35.5,Interval": "? time_to=Next",
    "Hours,Next / 10,2000.5 / 30, / 12,1500.5": "10F 30F 12F !status",
    "From,Next / 10,20.5 / 30,35.5": "? time_to=Next | time_to=none",
    "Hours,Status,Start / 900,F,40.5 / 800,S,61": "? entry=Start | new_at=Start; entry=none | entry=none",
    "Load (kN),Load 2 (kN) / 10,20.5 / 30,35.5 @ time=A": "? time_to=B | time_to=none",
    "From,Step / 0,1 / 1.5,2 / 2.5,3 / 3.5,4 / 4.5,5": "0F 1.5F 2.5F 3.5F 4.5F",
    "Hours,Status,Start cost / 900,F,40.5 / 800,S,61": "900F 800S",
    "Hours,Status,Start year / 9000,F,2019 / 8000,S,2021": "9000F 8000S",
    "Hours,Status,Belepes / 900,F,40.5 / 800,S,61.5": "900F 800S",
    "Hours,Status,Belepes / 900,F,950.5 / 800,S,610.5": "900F 800S",
    "Hours,Status,Kemence / 900,F,400 / 800,S,600 / 700,F,400 / 950,F,600": "900F 800S 700F 950F !count",
    "Hours,Status,Treated / 3,F,1 / 2,S,0": "3F 2S",
    "Hours,Status,Start / 900,F,0 / 800,S,0": "900F 800S",
    "From,To,Belepes / ,60,30.5 / 50,90,20.5": "? entry=Belepes | entry=none",
    "Hours on,Hours off / 1000,1400 / 300,950": "? time=Hours on; time_to=Hours off | ...",
    "Hours on wing,Hours off / 1000,1400 / 300,950": "? time=Hours on wing | ...",
    "Hours at install,Hours / 1000,900 @ time=B; new_at=A": "# it is below",
    "From,To,Status / 10,20,F / 30,999999,F": "# does 999999 stand for an open end",
    "From,To / -1,20 / 30,40": '# Row 2 of "From": does -1 stand',
    "From,To / 10,20 / 30,0": '# Row 3 of "To": does 0 stand',
    "From,To / -1,20 / -2,40 / -3,50": "# is negative",
    "From,To / 10,20 @ open_end=never": "# takes a number",
    "Hours / 10 / 20 @ open_end=0": "# is for intervals",
    "From,To / 10,-Inf / 5,8": "# is not a number",
    "Hours / -100 / 250+ / 90 @ running=-": "100S 250S 90F",
}

STATUSES = {
    "Hours,Status / 100, / 250,": '# Row 2 of "Status": it is blank',
    "Hours,Failure date / 100,2024-01-02 / 250,2024-03-02": "100F 250F",
    "Hours,Failure date / 100, / 250,": "100F 250F",
    "Hours,Lot / 100,1 / 250,0": "? status=Lot; failed=1 | ...",
    "Hours,Outcome / 100,K1 / 250,K2": '# Does "Outcome" hold the status',
    "Hours,Jel / 100,alma / 250,alma": "100F 250F",
    "Hours,Jel,Count / 100,0,1 / 250,7,1 / 100,4,1": "100F 250F 100F",
    "Hours,Site / 100,running / 9,aa / 8,bb / 7,dd": "# no status: every row is a failure",
    "Hours,Jel,Site / 100+,aa,a / 250,aa,b / 90,aa,a": "100S 250F 90F",
    "Hours,Date / 100,2024-01-05 / 250,2024-02-05 / 90,2024-01-05": "100F 250F 90F",
    "Hours,Build year / 100,2019 / 250,2020 / 90,2019": "100F 250F 90F",
    "Hours,,Site / 100,,a / 250,,b / 90,,a": "100F 250F 90F",
    "Hours,Failure / 100,3.5 / 250,1.5": "100F 250F",
    "Failure,Hours / 1,100 / 2,250 / 3,90": "100F 250F 90F",
    "Hours,Gender / 100,F / 250,M / 90,F": "100F 250F 90F !status",
    "Hours,Plug / 100,F / 250,M / 90,F": "100F 250F 90F !status",
    "Hours,Technician / 100,PM / 250,JK / 90,PM": "100F 250F 90F !status",
    "Hours,Grade / 100,C / 250,C / 90,A": "100F 250F 90F !status",
    "Hours,Side / 100,Left / 250,Right / 90,Left": "100F 250F 90F !status",
    "Hours,Oldal / 100,Left / 250,Right": "? status=Oldal",
    "Hours,Type / 100,F / 250,S": "100F 250S",
    "Hours,Allapot / 100,F / 250,S": "100F 250S !guess",
    "Hours,Remark / 100,failed / 250,a / 90,b / 70,c / 60,d": '# Does "Remark" hold the status',
    "Hours,Cause,d / 100,Seal,1 / 250,Belt,0 @ failed=Seal": "100F 250S",
    "Hours,Outcome / 100,Worn / 250,Worn": "100F 250F",
    "Hours,Megjegyzes / 100,a b / 250,time expired / 9,c d / 8,e f / 7,g h": "# hold the status",
    "Hours,Crew / 100,Plan B / 250,Alpha / 90,Alpha": "100F 250F 90F !status",
    "Hours,Varos / 1,aa / 2,bb / 3,cc / 4,dd / 5,ee / 6,aa": "1F 2F 3F 4F 5F 6F",
    "Hours,Load / 100,1 / 250,2 / 90,1": "100F 250F 90F",
    "Hours,Jel / 100,2 / 250,1 / 90,2": '# Does "Jel" hold the status',
    "Hours,Code / 100,2 / 250,0 / 90,1": '# Does "Code" hold the status',
    "Hours,Lot / 100,2 / 250,0 / 90,2": "100F 250F 90F !status",
    "Hours,Code / 100,2 / 250,3 / 90,2": "100F 250F 90F !status",
    "Hours,Site / 100,a / 500,b / 500,b": '# Does "Site" hold the status',
    "Hours,Site / 100,b / 500,b / 500,b / 90,a": "100F 500F 500F 90F !status",
    "Hours,Jel / 100,B / 250,S / 90,B": '# Does "Jel" hold the status',
    "Hours,Jel / 100,B / 250,D / 90,B": "100F 250F 90F !status",
    "Hours,Jel / 100,K1 / 250,K2 / 90,K1": "100F 250F 90F",
    "Hours,Jel / 100,alma / 250,korte": "100F 250F",
    "Hours,Jel / 100,alma / 250,removed": '# Does "Jel" hold the status',
    "Hours,Jel / 100,javitva / 250,": '# Does "Jel" hold the status',
    "Hours,Allapot / 100,Seal / 250,Running / 90,Belt": "? status=Allapot; failed=any | ...",
    "Hours,Scheduled / 100,0 / 250,1": "? status=Scheduled; failed=0 | status=Scheduled; failed=1 | status=none",
    "Hours,,Allapot / 100,,F / 250,,S": "100F 250S !guess",
    "Hours,Site,, / 100,a,,1 / 250,a,,0": "100F 250F",
    "Hours,Jel / 100,2 / 250,1 / 90,2 @ by=Jel": "100F 250F 90F",
    "Hours,Jel / 100,2 / 250,1 / 90,2 @ only=Jel=2": "100F 90F",
    "Hours,Status / 100,F / 250,S @ by=Status": "# makes no groups",
    # A blank beside one word.
    "Hours,Status / 100,F / 250,": "? failed=F",
    "Hours,Status / 100, / 250,S": "? running=S",
    "Hours,Status / 100,1 / 250,": "? failed=1 | running=1",
    "Hours,Censored / 100,x / 250,": "? running=x | failed=x",
    "Hours,Status / 100,F / 250, / 90,S": "# Give F for failed or S",
    "Hours,Status / 100,F / 250, / 90,S @ failed=F": "# Give F for failed or S",
    "From,To,Status / 10,20,F / 30,,": "# Give F for failed or S",
    # failed= shows which column is meant.
    "Hours,Part,Site / 100,Seal,North / 250,Belt,South @ failed=Seal": "100F 250S",
    "Hours,Part,Group / 100,Seal,Belt / 250,Belt,Seal @ failed=Seal": "? mode=Part | mode=Group",
    "Hours,Part,Cause / 100,Seal,Belt / 250,Belt,Seal @ failed=Seal": "100S 250F",
    "Hours,Status,Part / 100,F,Seal / 250,F,Belt @ failed=Seal": "100F 250S",
    "Hours,Status,Part / 100,Seal,Belt / 250,Belt,Seal @ failed=Seal": "100F 250S",
    "Hours,Status,Grade / 100,Running,C / 250,Running,F @ failed=F": "100S 250S",
    "Hours,Lot,x / 100,7,0 / 250,0,1 / 90,9,0 @ failed=0": "100F 250S 90F",
    "Hours,Part / 100,Seal / 250,Belt @ failed=Seal; mode=none": "# needs a status",
}

MODES = {
    "Hours,Status,Cause,Reason / 100,F,Seal,Belt / 250,F,Belt,Seal": "100F 250F",
    "Hours,Status,Cause,Failure mode / 100,F,Seal,Belt / 250,F,Belt,Seal @ failed=Seal": "# holds the failure modes",
    "Hours,Mode / 100,Seal / 500,Limit / 500,Limit": "# is not a status",
    "Hours,Failure reason / 100,Seal / 200,Belt": "100F 200F",
    "Hours,Reason / 100,Seal / 200,Seal": "100F 200F",
    "Hours,Cause / 100,Seal / 200,Unknown @ failed=any": "100F 200F",
    "Hours,Status,Cause / 100,F,Seal / 200,F,Belt / 300,S, @ failed=F": "100F 200F 300S",
    "Hours,Status,Cause / 100,F,Breakdown / 200,F,Belt / 300,S, @ failed=Breakdown": "100F 200S 300S",
    "Hours,Cause,Failure mode / 100,Seal,Belt / 250,Leak,Wear @ failed=Wear": "100S 250F",
    "Hours,Mode / 100,Seal / 200,Belt @ running=Belt": "100F 200S",
    "Hours,Status / 100,Seal / 200,Belt / 250,S @ left=Belt": '# "Seal" is not a status',
    "Hours,Status / 100,0 / 200,1 / 250,2": "# fit the mode 2 alone",
    "Hours,Mode / 100,F / 200,S": "100F 200S",
    "Hours,Mode / 100,A / 200,B / 250,C @ failed=A": "100F 200S 250S",
    "Hours,Status,Reason / 100,F,Seal / 250,F,Scheduled @ mode=Reason": "100F 250F",
    "Hours,Censored,Cause / 100,0,Seal / 200,0,Belt / 250,1, @ failed=Seal": "? running=1",
    "Hours,Status / 100,F / 200,#N/A": "# the cell holds #N/A",
    "Hours,Status / 100,Seal / 200,Belt / 250,S": "? failed=any | failed=Seal | failed=Belt",
    "Hours,Status / 100,F / 200,Belt / 250,S": "? failed=any | failed=F",
    "Hours,Status / 100,F / 200,Removed": "? failed=F | failed=F; running=Removed | failed=any",
    "Hours,Status / 100,x / 200,o": "? failed=x; running=o | failed=o; running=x | failed=any",
    "Hours,Status / 100,3 / 200,4": "? failed=4; running=3 | failed=3; running=4 | failed=any",
    "Hours,Status / 100,2 / 200,2": "? failed=any",
    "Hours,Status / 100,0 / 200,5": "? failed=5; running=0 | failed=0; running=5",
    "Hours,Status / 100,-1 / 200,0 / 250,1": "? failed=0; running=1; left=-1 | failed=1; running=0; left=-1 | ...",
    "From,To,Status / 10,10,0 / 10,20,3 / 30,30,1 / 8,8,2": ("10S 10-20F 30F 0-8F"),
    "From,To,Censored / 10,10,0 / 10,20,3 / 30,30,1": "? failed=1, 3; running=0 | failed=0, 3; running=1",
}

COUNTS = {
    "Hours,Status,N / 100,F,1 / 250,S,2 / 90,F,3": "100F 250S 90F",
    "Hours,Status,Qty / 100,F,1 / 250,S,2 / 90,F,3": "100F 250Sx2 90Fx3",
    "Hours,Status,Qty / 100,F, / 250,S,": "100F 250S",
    "Hours,Status,Sor / 9,F,1 / 8,S,2 / 7,F,3 / 60,F,4 / 50,F,5": "9F 8S 7F 60F 50F",
    "Hours,Status,No / 100,F,1 / 250,S,2 / 90,F,3": "100F 250S 90F",
    "Hours,Status,No / 100,F,3 / 250,S,2": "? count=No | count=none",
    "Hours,Status,Ar / 10,F,1200 / 25,S,4300": "10F 25S !count",
    "Hours,Status,Ar / 10,F,1200 / 25,S,4300 @ count=none": "10F 25S",
    "Hours,Status,Darab / 1000,F,1 / 2500,S,4300 / 900,S,2700": "? count=Darab | count=none",
    "Hours,Status,Homerseklet / 900,F,25 / 800,S,25": "900F 800S !count",
    "Hours,Status,Pump failures / 100,F,2 / 250,S,3": "100F 250S",
    "Hours,Status,Failures this year / 100,F,2 / 250,S,3": "100F 250S",
}

TALLIES = {
    "Failure time,Censoring time / 100,900 / 250,800": "# holds the ages",
    "Failure no,Failures,Suspensions / 1,100,300 / 2,250,400 / 3,90,500": "100F 300S 250F 400S 90F 500S",
    "Hours,Failures,Suspensions / 100,2,1 / 200,3,0": "100Fx2 100S 200Fx3",
    "Hours,Failures,Failed / 100,2,1 / 200,3,1 @ inspections=exact": "# numbers above 1",
    "Hours,Failures,Inspected / 100,2,20 @ inspected=none": "? count=Failures; status=none | ...",
    "Hours,Failures,Lot / 100,4,20 / 200,5,30": "? count=Failures; status=none",
    "Hours,Cracked,Darab / 100,4,20 / 200,5,30": "? inspected=Darab; inspections=once | ...",
    "Hours,Failures,Inspected / 100,2,20 / 100,3,20": "0-100Fx2 100Sx18 0-100Fx3 100Sx17",
    "Hours,Failures,Inspected / 100,21,20": '# Row 2 of "Inspected"',
    "Hours,r,q / 100,3,20 / 200,4,30": "# holds the number of units",
    "Hours,r,n / 100,30,20 / 200,4,30": "100Fx20 200Fx30",
    "Failures,Suspensions / 100,300 / 250,400": "100F 300S 250F 400S",
    "Failure time,Censored / 100,1 / 250,": "? running=1 | failed=1",
    "Month,Failures,Suspensions / 1,4,3 / 2,9,5 / 3,6,50": "? time=Month",
    "Hours,a,b / 100,2,20 @ inspected=b": "# Which column counts the failures",
    "Hours,a,b / 100,2,20 @ failures=a; inspected=b": "0-100Fx2 100Sx18",
    "Hours,a / 100,1 / 200,0 @ failures=a": "100F",
    "Hours,Failures,Cumulative failures,Suspensions / 100,2,2,0 / 200,3,5,9": "100Fx2 200Fx3 200Sx9",
    "Hours,Cumulative failures / 100,2 / 200,5": "# holds running totals",
    "Hours,Cumulative failures,Inspected / 100,2,20 / 200,5,20": "? inspected=Inspected; inspections=cumulative",
    "Hours,Failures,Inspected / 100,5,20 / 200,2,20": "0-100Fx5 100Sx15 0-200Fx2 200Sx18",
    "Hours,Failures,Inspected / 100,2,20 / 100,3,15": "0-100Fx2 100Sx18 0-100Fx3 100Sx12",
    "Hours,Failures,At risk / 100,2,20 / 200,3,25": "0-100Fx2 100Sx18 0-200Fx3 200Sx22",
    "Inspection hours,Failures,Suspensions / 100,2,18 / 200,3,25": "? inspections=once | inspections=exact",
    "Hours,Failures,Suspensions / 100,2,5 / 200,1,4": "100Fx2 100Sx5 200F 200Sx4",
    "Hours,Failures,Censored,Survivors / 100,2,1,0 / 200,3,2,40": "? suspensions=Censored | suspensions=Survivors",
    "Hours,Failures,Suspensions,Entry age / 100,2,5,10": "100Fx2@10 100Sx5@10",
    "From,To,Failures,Inspected / 50,100,2,20 / 70,200,3,25": "50-100Fx2 100Sx18 70-200Fx3 200Sx22",
    "Hours,Failures,Rest / 100,4,1 / 200,5,3": "? suspensions=Rest | ...",
    "Hours,Failures / 100,4 / 200,5": "? count=Failures; status=none",
    "Hours,Failures / 100,2 / 200,1": "? count=Failures; status=none | ...",
    "Hours,Failed,Number / 100,1,30 / 200,0,40": (
        "? inspected=Number; inspections=once | status=Failed; count=Number | status=Failed; count=none"
    ),
    "Hours,Failed,Units / 100,1,1 / 200,0,40": "100F 200Sx40",
    "Hours,Failed,Units / 100,1,3 / 100,0,40": "100Fx3 100Sx40",
    "Hours,Failures,Count / 100,1,3 / 200,0,40": "# count the failures among",
    "Hours,r,q / 100,0,20 / 200,4,30": '# Does "r" count the failures',
    "Hours,r,n / 100,5,20 / 100,4,30": "100Fx20 100Fx30",
    "Hours,r,n / 100,5,20 / 200,4,30 @ failures=none": "100Fx20 200Fx30",
    "Hours,Lot,n / 100,5,20 / 200,4,30": "100Fx20 200Fx30",
    "Age at inspection,Status / 100,S / 200,S": "100S 200S",
    "Age at inspection,Status,Entry age / 100,F,10 / 200,S,0 @ inspections=once": "10-100F@10 200S",
    "Hours,Status / 100,F @ inspections=repeated": "# needs counts",
}

DATES = {
    "Installed,Site / 2020-01-01,a @ cutoff=2020-01-31": "? failed_on=none",
    "Failure date,Site / 2020-01-01,a @ failed_on=A": "# No column of installation dates",
    "Installed,Failed / 2020-01-01, @ cutoff=Jan 31, 2020; usage=.5": "15S",
    "Installed,Failed,Hours / 2020-01-01,2020-01-11,5 @ time=none": "10F",
    "Installed,Failure date,Hours,Status / 2020-01-01,2020-01-11,5,F": "5F",
    "Installed,Failed / 2020-01-01,2020-01-11 @ failed=x": "# is for a status column",
    "Installed,Failure date,Status / 2020-01-01,2020-01-11,F / 2020-01-01,, @ cutoff=2020-01-31": "? failed=F",
    "Installed,Failure date,Cause / 2020-01-01,2020-01-11,Seal / 2020-01-01,, @ cutoff=2020-01-31": "10F 30S",
    "Installed,Failure date,Side / 2020-01-01,2020-01-11,Left / 2020-01-01,2020-01-21,Right": "10F 20F",
    "Installed,Failure date,x / 2020-01-01,2020-01-11,1 / 2020-01-01,2020-01-21,0": "10F 20F",
    "Installed,Mikor / 2020-01-01,2020-01-11": "? failed_on=Mikor | ...",
    "Installed,Removed,Mikor / 2020-01-01,2020-01-11,2020-02-01": '# Does "Removed" hold the failure dates',
    "Installed,Failed,Removed,As of,Status / 2020-01-01,2020-01-11,,,": "10F",
    "Installed,Hours / 2020-01-01,5": "5F",
    "Installed,Failed,Rate / 2020-01-01,2020-01-11,3 @ usage=Rate": "30F",
    "Hours at install,Hours / 20000,30000": "# holds the ages",
    "Installed,Failed / 43831,43841": "10F",
    "Hours,Failed / 100,F @ cutoff=none": "100F",
}

OTHER_TABLES = {
    "Hours,Right truncated / 2,0 / 5,0": "2F 5F",
    "Hours,Status,Right truncated / 2,F,yes / 5,F,no": "# Right truncation",
    "Hours,Status,Truncation type / 2,F,R / 5,F,R": "# Right truncation",
    "x,tl,tr / 12,10,20 / 35,30,50 @ time=x": "# Right truncation",
    "Hours,tl,tr / 120,10,20.5 / 350,30,50.5": "120F@10 350F@30",
    "Month,Shipped / Jan,300 / Feb,340": "# monthly totals",
    "Shipped,Returns / 300,2 / 340,5": "# monthly totals",
    "Year,Returns / 2021,4 / 2022,7": "# monthly totals",
    "Zeitraum,Returns / 2024-W01,4 / 2024-W02,7": "# monthly totals",
    "When,Returns / Jan,4 / Feb,7": "# monthly totals",
    "Datum,Returns / 2024-01-01,4 / 2024-02-01,7": "# monthly totals",
    "Hours,Percent / 1,2 / 2,5 / 3,30 / 4,80": "# points of a curve",
    "Hours,P / 1,0.02 / 2,0.05 / 3,0.3 / 4,0.8": "# points of a curve",
    "Hours,P / 10,0.2 / 20,0.4 / 30,0.6 / 40,0.8": "10F 20F 30F 40F",
    "Hours,P / 10,0.2 / 20,0.1 / 30,0.3 / 40,0.8": "10F 20F 30F 40F",
    "Hours,P / 100,1.2 / 200,1.4 / 300,3.5 / 400,8.5": "100F 200F 300F 400F",
    "Hours,Strain / 1,0.02 / 2,0.05 / 3,0.3 / 4,0.8": "1F 2F 3F 4F",
    "Hours,Percent rank / 1,2 / 2,5 / 3,30 / 4,80": "1F 2F 3F 4F",
    "Part,Lead time / Seal,2 / Belt,1": "# This is a list of parts",
    "Part,Lead time / Seal,2 / Belt,1 @ time=B": "2F 1F",
    "Hours,Type / 2,Left truncated / 5,Left truncated": "2F 5F",
    "Hours,Status": "# No data",
    "Hours,Site / ,": "# No data",
}

UNITS = {
    "Age,Unit,Status / 100,Pump,F / 20,Fan,S": "? ignore=Unit",
    "Age,Unit,Status / 100,A,F / 20,B,S": "100F 20S",
    "Age,Unit,Status / 100,P1,F / 20,P2,S": "100F 20S",
    "Age,Unit,Status / 1,aa,F / 2,bb,S / 3,cc,F / 4,dd,F / 5,ee,F": "1F 2S 3F 4F 5F",
    "Age,Status,Load,Unit / 100,F,7.5,kN / 20,S,3.5,lbf": "100F 20S",
    "Age,,Status / 100,óra,F / 20,nap,S": "? ignore=B",
    "Age,Status,Shift / 100,F,Day / 20,S,Night": "100F 20S",
    "Hours,Unit,Status / 100,h,F / 20,days,S": "# different units",
    "Hours,Status,Plan,Unit / 100,F,a,km / 20,S,a,days": "100F 20S",
    "Hours,Status,Billing / 100,F,days / 20,S,weeks": "100F 20S",
    "Age,Unit,Status / 100,时,F / 20,週,S": "? ignore=Unit",
    "Age,Unit,Status / 100,óra,F / 20,óra,S / 30,,F": "100F 20S 30F",
    "Age,Unit,Status / 100,h,F / 20,,S": "100F 20S",
    "Age,Status,, / 100,F,x,óra / 20,S,x,nap": "100F 20S",
    "Age,Size,Status / 100,S,F / 20,D,S": "100F 20S",
    "Age (h),Entry age (new) / 100,2": "100F@2",
}

ROWS = {
    "A,B / 10,12.5 / 20,25.5 / ,31.5 @ time=A; time_to=none; entry=none": "10F 20F",
    "A,B / 10,12.5 / ,25.5 / 20,31.5 @ time=A; time_to=none": '# Row 3 has "25.5"',
    "Hours,Site / 10,North / ,South": '# Row 3 has "South"',
    "Hours,Serial no / 10,4711 / ,4790": '# Row 3 has "4790"',
    "Hours,Site,Status / 10,a,F / ,, / ,, / 20,b,S": "10F 20S",
    "Hours,Site,,Note / 10,a,, / ,,,see above / 20,a,,": "10F 20F",
    "Name,Hours,Jel,Hol,Mi / Part,100,Position,Cause,Order": "100F",
    "Hours,Cost / 10,47 / ,90": '# Row 3 has "90"',
    "Step,Hours / 1,10 / 2,20 / 3,": '# Row 4 has "3"',
    "2024,Report / Hours,Status / 100,F": "100F",
    "Name,Hours / A,100 / B,90 / Total,190": "100F 90F",
    "Name,Hours,Status / A,100,F / Total,100, / B,90,S": "100F 90S",
    "Load,Hours / Nominal,50 / Max,100 / Max,90": "50F 100F 90F",
    "Name,Hours,Date / A,100,2024-01-05 / Total,90,2024-02-05": "100F 90F",
    "Name,Age,Status / -,h,- / A,100,F": "100F",
    "Age,Status / h,S / 100,F": "100F",
    "Age,Status / days,failed / 100,F": "# is not a number",
    "Age,Status / 100,F / h, / 90,S": "# is not a number",
    "Hours,Status,Site / 100,F,a / ,still running, / 90,S,b": "# the age is blank",
    "Part,Hours / Spare part,Life hours / Seal,100": "# is not a number",
    "Hours,Note / 100,a,b / 250,c": "# has 3 cells",
    "Hours,Status / (h),(F or S) / 100,F": "100F",
    "Report of pumps,, / 7,, / 100,F,a / 250,S,b @ time=A; ignore=C": "# it is blank",
    "Flights,,Allapot / 100,,F / 250,,S": "100F 250S !guess,guess",
    "Age,Status,,Note / 100,F,, / ,,,see above / 250,S,,": "100F 250S",
    "Hours,F,S / 50,2,1 / 60,1,4 @ suspensions=S": "50Fx2 50S 60F 60Sx4",
    "Hours,Status / 100,F,,x / 250,S,, / 90,F,,": "# has 4 cells",
    "Dept,Hours / R & D,100 / Sales,250 @ only=Dept=R & D": "100F",
    "Dept,Hours / Sales,250 @ only=Sales": "# takes a column and its value",
}

NUMBERS = {
    "Hours,Status / 1.250,F / 2.125,F": "1.25F 2.125F",
    'Hours,Status / "1,250",F': "? decimal=point | decimal=comma",
    "Hours;Status / 1.250;F": "? decimal=comma | decimal=point",
    "Hours,Status / 1.250,F / 9,S": "? decimal=comma | decimal=point",
    "Hours,Status / 1.125,F / 980,S": "? decimal=comma | decimal=point",
    "Hours,Status / 1.125,F / 9,S": "1.125F 9S",
    "Hours,Status / 1.125,F / 2500,S": "1.125F 2500S",
    'Hours,Status / 1.125,F / "2,5",S / 3.5,F': "# 1125 or 1.125?",
    "Hours;Status / 2,5;F / 3.5;S": "2.5F 3.5S",
    "Hours;Status / 2,5;F @ decimal=point": "# does not fit decimal=point",
    "Hours,Count / 10,1 / 20,1.000 / 30,980": '# Row 3 of "Count"',
    "Hours / PT12H30M0S / 8:15": "12.5F 8.25F",
    "Hours / 8:15 / 0": "8.25F 0F",
    "Hours / 8:15 / 9:1": "# is not a number",
    "From,To / -Inf,10 / 20,Inf / 30,Inf / 40,Inf": "0-10F 20S 30S 40S",
    "From,To / -,10 / 20,NULL / 30,n/a / 5,8": "0-10F 20S 30S 5-8F",
    "L,R / 5,10 / 20,NA / 30,NA": "? time=L; time_to=R | ...",
}

CASES = NUMBERS | AGES | ENDS_AND_ENTRIES | STATUSES | MODES | COUNTS | TALLIES | DATES | OTHER_TABLES | UNITS | ROWS


def read_case(read, case):
    text, _, settings = case.partition(" @ ")
    return read(text.replace(" / ", "\n") + "\n", settings)


@pytest.mark.parametrize(("case", "expected"), CASES.items())
def test_a_rule(read, case, expected):
    if expected[0] not in "?#":
        found = read_case(read, case)
        codes = ",".join(warning.code for warning in found.own_warnings)
        assert f"{brief(found)} !{codes}".removesuffix(" !") == expected
        return
    with pytest.raises(Question if expected[0] == "?" else WeibullError) as caught:
        read_case(read, case)
    if expected[0] == "#":
        assert expected[2:] in str(caught.value)
        return
    offered = [answer.typed for answer in caught.value.answers]
    wanted = expected[2:].split(" | ")
    if wanted[-1] == "...":
        offered[len(wanted) - 1 :] = ["..."]
    assert offered == wanted


@pytest.mark.parametrize(
    ("case", "said", "unsaid"),
    [
        ("Hours / 100 / 250+", "such as 330+ is still running", "every row is a failure"),
        ("From,To / 10,20 / 30,", 'a row with no "to" age is still running', "every row is a failure"),
        ("Hours / 10 / 20 / 30", "every row is a failure", "sum of the rows"),
        ("From,To,Status / 10,20,3 / 30,,0", "R's codes", "1 or yes"),
        ("Hours,Status / 10,1 / 30,0 @ running=1", "Read 1 failure", "1 or yes"),
        ("Hours,Mode / 10,Seal / 30, @ failed=Seal", "no failure mode is read as still running", "1 or yes"),
        ("Hours,Mode / 10,Seal / 30,S @ failed=Seal", 'Only "Seal" counts as a failure', "no failure mode"),
        ("From,To,Failures,Suspensions / 0,10,2,5", "running at the end of their interval", "inspected"),
        ("A,B / 10,12.5 / ,31.5 @ time=A; time_to=none; entry=none", "has nothing in row 3", "Left out"),
        ("Hours;Status / 10,5;F", "a decimal comma", "point"),
        ("Hours,Status / 1.125,F", "a decimal point", "comma"),
        ("Installed,Failed / 2020-01-01,2020-03-01 @ cutoff=2020-01-31", "after the cut-off count", "times"),
        ("Installed,Failed / 13.1.2020,14.1.2020 @ usage=8", "times 8 a day. Dates are read as dmy", "cut-off"),
        ("Installed,Failed,km/day / 2020-01-01,2020-01-11,5", "times the usage a day", "Dates are read"),
    ],
)
def test_what_the_account_says(read, case, said, unsaid):
    description = read_case(read, case).description
    assert said in description and unsaid not in description


def test_answers_count_their_failures_only_where_those_differ(read):
    def labels(case):
        with pytest.raises(Question) as asked:
            read_case(read, case)
        return [answer.label for answer in asked.value.answers]

    assert labels("Hours,km / 10,7 / 25,90")[:2] == ['"Hours" holds the ages', '"km" holds the ages']
    assert labels("Hours,x / 10,1 / 25,0 / 9,1")[-1] == "no status: every row is a failure: 3 failed, 0 not"
    assert labels("Hours,Cause,x / 10,Seal,1 / 25,Belt,0")[-1] == "no status: 2 failed, 0 not"


def test_the_unit_of_ages_from_durations_and_from_dates(read):
    assert read_case(read, "Age / 12:30").unit == "hours" and read_case(read, "Age (h) / 12:30").unit == "h"
    assert read_case(read, "Installed,Failed / 2020-01-01,2020-01-11 @ usage=8").unit == ""
    assert brief(read([["Age"], [timedelta(hours=30, minutes=30)], [time(8, 15)]])) == "30.5F 8.25F"


def test_modes_keep_their_names_beside_dates(read):
    rows = "2020-01-01,2020-01-11,Seal / 2020-01-01,2020-01-21,Belt"
    found = read_case(read, f"Installed,Failed,Status / {rows} @ failed=any")
    assert found.data.modes.tolist() == ["Seal", "Belt"]


def test_where_any_mode_counts_a_word_that_may_be_a_removal_is_still_asked_about(tmp_path):
    path = tmp_path / "data.csv"
    path.write_text("Hours,Reason\n100,Seal\n200,Belt\n300,\n")
    assert brief(read_file(path, any_mode=True)) == "100F 200F 300S"
    path.write_text("Hours,Status\n100,Seal\n200,Removed\n")
    with pytest.raises(Question):
        read_file(path, any_mode=True)


def test_a_workbook_s_table_of_lives_is_chosen_among_its_other_figures(read):
    dated = [["Installed", "Failed"], ["2020-01-01", "2020-01-11"]]
    found = read({"Costs": [["x", "y"], [1, 2]], "Pumps": dated, "Notes": [["none"]]})
    assert brief(found) == "10F" and found.other_sheets == ("Costs",)


def test_a_fault_that_no_answer_avoids_is_named_without_the_question(read):
    with pytest.raises(WeibullError, match='^Row 2 of "Hours": -5 is negative'):
        read_case(read, "Hours,Censored / -5,1 / 20,0")


def test_an_answer_whose_next_question_has_no_answer_is_not_offered(read):
    with pytest.raises(Question) as asked:
        read_case(read, "Hours,km,Days,Cycles,Miles,Censored / 9,7,5,3,-1,1 / 2,4,6,8,10,0")
    assert [answer.typed for answer in asked.value.answers] == ["time=Hours", "time=km", "time=Days", "time=Cycles"]


def test_what_can_be_changed_in_a_reading(read):
    def offered(case):
        return {
            topic: [{name: value for name, value in answer.settings.items() if value} for answer in answers]
            for topic, answers in changes(read_case(read, case), {}).items()
        }

    rows = " / ".join(f"{age},{'FS'[age % 2]},{'NNSS'[age]}th,{age + 0.5}" for age in range(4))
    assert offered(f"Hours,Status,Site,Load / {rows}") == {
        "the column of the ages": [{"time": "Load"}],
        "the column of the status (failed or still running)": [
            *({"status": name} for name in ("Hours", "Site", "Load", "none"))
        ],
        "the column of the number of units in each row": [{"count": "Hours"}, {"count": "Load"}],
        "the column of the ends of the intervals": [{"time_to": "Hours"}, {"time_to": "Load"}],
        "the column of the entry ages": [{"entry": "Hours"}, {"entry": "Load"}],
        "which rows count as failed": [{"failed": "f"}, {"failed": "s"}],
        "one group alone": [{"only": "Site=Nth"}, {"only": "Site=Sth"}],
    }
    dated = offered("Installed,Failed,Built / 2020-01-01,2020-01-11,2019-06-01")
    assert dated["the column of the installation dates"] == [{"installed": "Failed"}, {"installed": "Built"}]
