"""Small invented files of each kind that is easy to misread, with the right reading of each. Lines are parted by /."""


def _lines(cases):
    return [(text.replace(" / ", "\n") + "\n", *rest) for text, *rest in cases]


# Read with no question.
PLAIN = _lines(
    [
        # left censoring
        ("Age,Status / 40,left censored / 80,F / 90,S", "0-40F 80F 90S"),
        ("Age,Censoring / 40,L / 80,R / 90,E / 95,R", "0-40F 80S 90F 95S"),
        ("Age,Status / 40,LeftCensored / 80,RightCensored", "0-40F 80S"),
        ("Alter;Zensierung / 40;links zensiert / 80;rechtszensiert", "0-40F 80S"),
        ("Durée;Censure / 40;censuré à gauche / 80;censuré à droite", "0-40F 80S"),
        ("Tiempo;Censura / 40;izquierda / 80;derecha", "0-40F 80S"),
        ("Idade;Censura / 40;censurado à esquerda / 80;censurado à direita", "0-40F 80S"),
        ("Doba;Stav / 40;zleva cenzorováno / 80;v provozu", "0-40F 80S"),
        ("时间,状态 / 40,左删失 / 80,右删失", "0-40F 80S"),
        ("Type,From,To / Left,40,40 / Left,,50 / Left,60, / Left,0,70 / Right,80,80", "0-40F 0-50F 0-60F 0-70F 80S"),
        ("Hours,Status,Failure mode / 40,Left,seal / 80,Failed,shaft / 90,Right,", "0-40F 80F 90S"),
        ("Hours,Status,Entry age / 40,Left,10 / 90,Right,20", "10-40F@10 90S@20"),
        # R's codes
        ("time,time2,status / 10,,2 / 10,20,3 / 25,,1 / 30,,0", "0-10F 10-20F 25F 30S"),
        ("event;von;bis / 2;NA;10 / 3;10;20 / 1;25;25 / 0;30;NA", "0-10F 10-20F 25F 30S"),
        # marked ages
        ("Weeks / 6 / 6+ / 7 / 9 + / >10 / <3", "6F 6S 7F 9S 10S 0-3F"),
        ("330+ / 140 / 500+ / 600+", "330S 140F 500S 600S"),
        ("Id;Laufzeit;Anzahl / a;12,5+;3 / b;14,25;1", "12.5Sx3 14.25F"),
        ("Hours,Status / 100,F / 330+,S / 400+,", "100F 330S 400S"),
        ("Group,Remission / a,6+ / b,7 / a,9+", "6S 7F 9S"),
        # white space
        ("Hours\t\tEvent / 310\tFail / 5200\t\t\tCensored", "310F 5200S"),
        ("Hours\tEvent\tCount / 310 Fail 1 / 520  Censored 4", "310F 520Sx4"),
        ("Hours Event Count / 310 \t Fail\t1 / 520 Censored\t4\t", "310F 520Sx4"),
        ("  Run hours   Status /   310   Failed /  5200   Still running", "310F 5200S"),
        ("Test 7 of pumps /  / Hours Status / 310 F / 520 S / 600 F / End of data", "310F 520S 600F"),
        ('"time" "status" / 310 "Failed" / 520 "Still running"', "310F 520S"),
        ("from\tto\tn / \t100\t2 / 100\t200\t5 / 200\t\t9", "0-100Fx2 100-200Fx5 200Sx9"),
        ("Hours\tStatus\tNote / 310\tF\toil leak / 520\tS / 600\tS\t", "310F 520S 600S"),
        ("Pump hours / 310\tF / 520\tS", "310F 520S"),
        ("Run hours\tStatus / 1 200\tF / 2 500\tS", "1200F 2500S"),
        ("310 F / 520  S", "310F 520S"),
        ('"time" "status" / "1" 310 1 / "2" 520 0 / "3" 600 1', "310F 520S 600F"),
        ("time\tstatus / 1\t310\t1 / 2\t520\t0 / 3\t600\t1", "310F 520S 600F"),
        ("Months,Failures,Suspensions / 1,2,3 / 2,0,4 / 3,5,1", "1Fx2 1Sx3 2Sx4 3Fx5 3S"),
        # columns that change nothing
        ("Failure no,Hours / 1,50 / 2,70 / 3,95 / 4,99 / 5,120", "50F 70F 95F 99F 120F"),
        ("Cylinder,Man hours,Hours,Status / 2,3,50,F / 1,4,70,S / 2,1,95,F", "50F 70S 95F"),
        ("Age,Business unit,Status / 100,Mining,F / 20,Rail,S", "100F 20S"),
        ("Life,Status,Qty,UOM / 100,F,1,each / 20,S,1,set", "100F 20S"),
        ("Hours,Status,Tag / 100,F,X / 250,S,X / 90,F,O", "100F 250S 90F"),
        ("Hours,Status / +100,F / 250,S", "100F 250S"),
        ("Hours / +100 / +250", "100F 250F"),
        # open ends that a status bears out
        ("From,To,Status / 10,20,F / 30,999999,S / 40,0,S", "10-20F 30S 40S"),
        # entry ages
        ("Age at entry,Age,Failed / 10,40,1 / 0,80,0", "40F@10 80S"),
        ("Hours,Status,TrunTime,TrunType / 40,Failed,10,Left / 80,Right,20,Left", "40F@10 80S@20"),
        ("Left truncation (h),Life (h),Status / 10,40,F / 20,80,S", "40F@10 80S@20"),
        ("Eintrittsalter;Alter;Zustand / 10;40;defekt / 20;80;intakt", "40F@10 80S@20"),
        ("From,To,Censoring,Truncation kind,Truncation age / 1,1,Left,Exact,0 / 9,12,Interval,Left,5", "0-1F 9-12F@5"),
        # tallies
        ("Age,Tested,Cracked / 4,39,0 / 10,53,4 / 14,73,2", "4Sx39 0-10Fx4 10Sx49 0-14Fx2 14Sx71"),
        ("defekt;geprüft;Stunden / 0;20;100 / 1;25;200", "100Sx20 0-200F 200Sx24"),
        ("Hours,Tested,Passed,Failed / 100,20,18,2 / 200,30,25,5", "0-100Fx2 100Sx18 0-200Fx5 200Sx25"),
        ("Hours,Failed,Not failed / 100,2,0 / 200,1,30", "100Fx2 200F 200Sx30"),
        ("time,n.risk,n.event,n.censor / 5,10,2,1 / 8,7,1,6", "5Fx2 5S 8F 8Sx6"),
        ("From,To,Failures,Suspensions / 0,10,2,0 / 10,20,3,15", "0-10Fx2 10-20Fx3 20Sx15"),
        ("Hours,Failed,Count / 100,1,4 / 250,0,50", "100Fx4 250Sx50"),
        # other columns that change nothing
        ("Hours,Status,Removal type / 100,F,Unscheduled / 250,S,Scheduled", "100F 250S"),
        ("Hours,Status / 100,Unplanned removal / 250,Preventive maintenance", "100F 250S"),
        ("Hours,Status,n_events / 100,F,1 / 250,S,1", "100F 250S"),
        ("Hours,Status,Temp,Lot,Cost,Year / 100,F,40,3,120,2020 / 250,S,60,1,80,2021", "100F 250S"),
        ("Unit #,Serial number,Hours / 3,4711,100 / 1,4720,250 / 8,4733,90", "100F 250F 90F"),
        ("Hours,Status,Failure year / 100,F,2023 / 250,S,", "100F 250S"),
        ("Hours,Status,Shift / 100,F,Day / 250,S,Night", "100F 250S"),
        ("Age,Unit,Status / 100,h,F / 250,Hours,S", "100F 250S"),
        ("Hours,Cause / 100,No output / 250,Brake / 300,Head", "100F 250F 300F"),
        ("Hours,Mode / 100,A / 250,B / 300,C", "100F 250F 300F"),
        ("Hours,Status,Mode / 100,F,A / 250,F,C / 300,S,", "100F 250F 300S"),
        ("Flights,Status,Failure date / 100,F,2024-01-02 / 250,S,", "100F 250S"),
        ("t,status,logWBC / 35,0,1.45 / 1,1,2.8", "35S 1F"),
        ("t,status,temperature / 100,1,40 / 250,0,60", "100F 250S"),
        ("time,event,pH2SO4,pH,sex / 100,1,0.4,7.1,F / 250,0,1.6,6.5,M", "100F 250S"),
        ("Cycles (x1000),Stress / 100,3.5 / 250,2.5", "100F 250F"),
        # machines that repeat, but not as in a log
        (
            "Pump,Hours,Status / A,900,F / A,300,F / A,500,S / B,700,F / B,200,F / B,650,S",
            "900F 300F 500S 700F 200F 650S",
        ),
        ("Pump,TBF / A,1 / A,2 / A,3 / A,4 / B,1 / B,5 / B,7", "1F 2F 3F 4F 1F 5F 7F"),
        ("Machine,Hours / A,1 / B,2 / A,3 / B,4 / A,5 / B,6 / A,7", "1F 2F 3F 4F 5F 6F 7F"),
        ("Vendor,Hours / A,1 / A,3 / A,5 / A,7 / B,2 / B,4 / B,6", "1F 3F 5F 7F 2F 4F 6F"),
        ("Motor,Hours,Status / A,1,F / A,3,F / A,5,S / A,7,S / B,2,F / B,4,F / B,6,S", "1F 3F 5S 7S 2F 4F 6S"),
        ("Truck,Odometer,Status / A,900,F / B,300,F / C,500,S", "900F 300F 500S"),
    ]
)

# A question, some of whose answers are given with their readings.
ASKED = _lines(
    [
        # counts
        ("Hours,Status,Stk / 100,F,2 / 250,S,30", {"count=Stk": "100Fx2 250Sx30", "count=none": "100F 250S"}),
        ("wt,t,event / 2,100,1 / 30,250,0", {"count=wt": "100Fx2 250Sx30"}),
        ("Hours,Status,Darab / 100,F,1 / 180,F,2 / 250,S,30", {"count=Darab": "100F 180Fx2 250Sx30"}),
        ("Hours,Status,Antal / 100,F,12 / 200,F,25 / 300,S,41", {"count=Antal": "100Fx12 200Fx25 300Sx41"}),
        ("Hours,Status,NumFailures / 100,F,2 / 250,F,3", {"count=NumFailures": "100Fx2 250Fx3"}),
        ("Hours,Status,Total / 100,F,9 / 250,S,30", {"count=Total": "100Fx9 250Sx30"}),
        ("Month,Failures / 1,4 / 2,9 / 3,6", {"time=Month; count=Failures; status=none": "1Fx4 2Fx9 3Fx6"}),
        # statuses
        ("Ausbaugrund;Stunden / ungeplant;100 / geplant;250", {"status=Ausbaugrund": "100F 250S"}),
        ("Hours,Type / 100,Corrective / 250,Preventive", {"status=Type": "100F 250S"}),
        ("Hours,Work / 100,CM / 250,PM / 90,CM", {"status=Work": "100F 250S 90F"}),
        ("Hours,Planned / 100,no / 250,yes", {"status=Planned; failed=0": "100F 250S"}),
        ("Hours,delta / 100,1 / 250,0", {"status=delta; failed=1": "100F 250S", "status=delta; failed=0": "100S 250F"}),
        (
            "Hours,Kimenet / 100,hibás / 250,működik / 90,hibás",
            {"status=Kimenet; failed=hibás; running=működik": "100F 250S 90F"},
        ),
        ("Hours,Kaputt? / 100,x / 250, / 90,x", {"failed=x": "100F 250S 90F"}),
        ("Hours,Status / 100,Failed / 250,Removed / 300,Running", {"failed=Failed": "100F 250S 300S"}),
        ("Hours,Status / 100,Left / 250,Fialed / 300,Right", {"failed=any": "0-100F 250F 300S"}),
        ("Hours,Status / 100,Left / 250,Seal / 300,S", {"failed=any; left=Left": "0-100F 250F 300S"}),
        ("time,status / 100,2 / 250,1", {"failed=2; running=1": "100F 250S"}),
        ("time,status / 100,2 / 200,1 / 250,0", {"failed=1; running=0; left=2": "0-100F 200F 250S"}),
        ("x,censoring / 100,-1 / 200,0 / 250,1", {"failed=0; running=1; left=-1": "0-100F 200F 250S"}),
        (
            "From,To,Censor / 10,10,2 / 10,20,3 / 30,30,0",
            {"failed=3; running=0; left=2": "0-10F 10-20F 30S"},
        ),
        ("From,To,Status / 10,10,0 / 10,20,2 / 30,30,1", {"failed=0, 2; running=1": "10F 10-20F 30S"}),
        (
            "Hours,Status,Reason / 100,Failed,Seal / 250,Failed,Scheduled",
            {"status=none; failed=any": "100F 250S", "mode=none": "100F 250F"},
        ),
        ("``` / Hours,unplanned / 100,1 / 250,0 / ```", {"status=unplanned": "100F 250S"}),
        ("failure_date,Hours,unplanned / 44999,100,1 / 45079,250,0", {"status=unplanned": "100F 250S"}),
        # failure modes
        (
            "Ursache;km / Dichtung;100 / Lager;200 / in Betrieb;300",
            {"failed=any": "100F 200F 300S", "failed=Lager": "100S 200F 300S"},
        ),
        ("Hours,Cause / 100,Seal / 200,Shaft / 300,", {"mode=Cause; failed=any": "100F 200F 300S"}),
        ("Hours,Cause / 100,Seal / 200,Shaft / 300,None", {"mode=Cause; failed=any": "100F 200F 300S"}),
        ("Hours,Mode / 100,Seal / 200,Shaft / 300,S", {"failed=any": "100F 200F 300S"}),
        ("Hours,Mode / 100,Seal / 200,Shaft / 300,End of test", {"failed=Seal, Shaft": "100F 200F 300S"}),
        ("Hours,Status / 100,A / 200,B / 250,C / 300,S", {"failed=any": "100F 200F 250F 300S"}),
        ("Hours,Status / 100,A / 200,B / 250,C", {"failed=any": "100F 200F 250S", "failed=A, B, C": "100F 200F 250F"}),
        (
            "Hours,Reason / 100,Seal / 200,Upkeep",
            {"failed=Seal; running=Upkeep": "100F 200S", "failed=any": "100F 200F"},
        ),
        ("Hours,Mode / 100,1 / 200,2 / 300,0", {"mode=Mode; failed=any": "100F 200F 300S"}),
        # ages that are a guess, or have a rival
        ("tau,lo,hi / 5,60,70 / 9,45,Inf.  / 2,80,90", {"time=lo; time_to=hi; entry=tau": "60-70F@5 45S@9 80-90F@2"}),
        ("L,R / 0,5 / 4,9 / 12,NA", {"time=L; time_to=R": "0-5F 4-9F 12S"}),
        ("start,stop,event / 5,60,1 / 9,45,0", {"time=stop; entry=start": "60F@5 45S@9"}),
        ("T,Y,d / 5,60,1 / 9,45,0 / 30,70,1", {"time=Y; entry=T; status=d; failed=1": "60F@5 45S@9 70F@30"}),
        (
            "Hours at install,Hours at removal / 1000,1400 / 300,950",
            {"time=Hours at removal; new_at=Hours at install": "400F 650F"},
        ),
        (
            "Hours,Status,Belepes / 900,F,400 / 800,S,610 / 700,F,0",
            {"entry=Belepes": "900F@400 800S@610 700F"},
        ),
        ("Date,Output / 2024-01-01,50.5 / 2024-01-02,61.5", {"time=Output": "50.5F 61.5F"}),
        ("Age,T,Status / 51,1,F / 58,7,S", {"time=T": "1F 7S", "time=Age; entry=none": "51F 58S"}),
        (
            "Load lower (kN),Load upper (kN),Censoring / 18,,Right / ,21,Left",
            {"time=A; time_to=B": "18S 0-21F"},
        ),
        ("Hours,C / 100,1 / 250,0", {"status=C; failed=0": "100S 250F", "status=C; failed=1": "100F 250S"}),
        ("tl,tr / 10,20 / 30,Inf / 0,15", {"time=tl; time_to=tr": "10-20F 30S 0-15F"}),
        (
            "tl,tr,n / 10,20,2 / 30,45,12",
            {"time=tl; time_to=tr": "10-20Fx2 30-45Fx12", "time=tr; entry=tl": "20Fx2@10 45Fx12@30"},
        ),
        ("Hours,Status,tr / 120,F,1 / 350,S,2 / 40,F,1", {"count=none": "120F 350S 40F"}),
        # open ends and signs
        ("From,To / 10,20 / 30,0 / 0,15", {"open_end=0": "10-20F 30S 0-15F"}),
        ("From,To / 10,20 / 30,-1 / -1,15", {"open_end=-1": "10-20F 30S 0-15F"}),
        ("From,To / -1,20 / 30,1E+99", {"open_end=-1, 1e+99": "0-20F 30S"}),
        (
            "From,To / 100,2000 / 3000,9999",
            {"open_end=9999": "100-2000F 3000S", "open_end=none": "100-2000F 3000-9999F"},
        ),
        ("L,R / 10,20 / 30,-1 / 0,15", {"time=L; time_to=R; open_end=-1": "10-20F 30S 0-15F"}),
        ("Hours,Next / 10,20 / 30,0 / 12,15", {"time_to=Next; open_end=0": "10-20F 30S 12-15F"}),
        ("Hours / 100 / +879 / 250", {"running=+": "100F 879S 250F", "running=none": "100F 879F 250F"}),
        ("Hours;Cause;Qty / 100,5;Seal;1 / -879,25;Seal;4", {"running=-": "100.5F 879.25Sx4"}),
        # statuses under a label, and units in unknown words
        ("Hours,Tag / 100,X / 300,O / 250,X", {"status=Tag; failed=X; running=O": "100F 300S 250F"}),
        ("Hours,Tag / 100,✓ / 300, / 250,✓", {"status=Tag; running=✓": "100S 300F 250S"}),
        ("Source,Hours / Claim,100 / Fleet,300", {"status=Source; failed=Claim; running=Fleet": "100F 300S"}),
        ("Age,Unit,Status / 100,óra,F / 20,nap,S", {"ignore=Unit": "100F 20S"}),
        ("Eenheid,Age,Status / uur,100,F / dagen,20,S", {"ignore=Eenheid": "100F 20S"}),
        ("Age,Basis,Status / 100,hours,F / 20,shifts,S", {"ignore=Basis": "100F 20S"}),
        # inspections
        ("Years,Pass,Fail / 1,18,2 / 2,25,5", {"inspections=once": "0-1Fx2 1Sx18 0-2Fx5 2Sx25"}),
        (
            "Hours,Units,Failed / 500,30,0 / 1000,42,1 / 1500,14,1",
            {"inspected=Units; inspections=once": "500Sx30 0-1000F 1000Sx41 0-1500F 1500Sx13"},
        ),
        (
            "Months,At risk,Failures / 6,20,2 / 12,15,3",
            {
                "inspected=At risk; inspections=repeated": "0-6Fx2 6Sx3 6-12Fx3 12Sx12",
                "inspected=At risk; inspections=exact": "6Fx2 6Sx3 12Fx3 12Sx12",
            },
        ),
        (
            "Hours,n,Failed / 100,20,2 / 200,20,5",
            {"inspected=n; inspections=once": "0-100Fx2 100Sx18 0-200Fx5 200Sx15"}
            | {"inspected=n; inspections=cumulative": "0-100Fx2 100-200Fx3 200Sx15"},
        ),
        (
            "Hours,Failed,Survivors / 100,2,18 / 200,3,15 / 300,1,14",
            {"inspections=repeated": "0-100Fx2 100-200Fx3 200-300F 300Sx14"},
        ),
        (
            "Inspection hours,Cracked,Not cracked / 100,2,18 / 200,3,25",
            {"inspections=once": "0-100Fx2 100Sx18 0-200Fx3 200Sx25"},
        ),
        (
            "Age at inspection,Status / 100,F / 200,S",
            {"inspections=once": "0-100F 200S", "inspections=exact": "100F 200S"},
        ),
        (
            "Months in service,Sold,Claims / 3,200,2 / 6,300,9",
            {"inspected=Sold; failures=Claims; inspections=once": "0-3Fx2 3Sx198 0-6Fx9 6Sx291"},
        ),
        # dates
        (
            "Installed,Removed,Removal type / 2020-01-01,2020-01-11,Unscheduled / 2020-01-01,2020-01-21,Scheduled",
            {"status=Removal type": "10F 20S"},
        ),
        (
            "Installed,Removed,Reason / 2020-01-01,2020-01-11,Seal / 2020-01-01,2020-01-21,Preventive",
            {"failed_on=Removed": "10F 20S"},
        ),
        # counts, statuses and tallies that only their values give away
        ("Hours,Status,Aantal / 90,F,1 / 150,S,2 / 170,F,3", {"count=Aantal": "90F 150Sx2 170Fx3"}),
        ("Hours,Status,Lot size / 90,F,10 / 150,S,25", {"count=Lot size": "90Fx10 150Sx25"}),
        ("Hours,WO type / 150,CM / 90,PM / 70,CM", {"status=WO type": "150F 90S 70F"}),
        ("Hours,Order type / 150,PM01 / 90,PM02 / 70,PM01", {"status=Order type; failed=PM01": "150F 90S 70F"}),
        ("Hours,Cause / 150,Leak / 90,Time expired / 70,Wear", {"failed=Leak, Wear": "150F 90S 70F"}),
        ("Stunden,Zustand / 150,Schaden / 90,Intervall", {"failed=Schaden": "150F 90S"}),
        ("Hours,Censored / 150, / 90,x / 70,", {"running=x": "150F 90S 70F"}),
        ("Hours,F,S / 50,2,1 / 90,1,4", {"suspensions=S": "50Fx2 50S 90F 90Sx4"}),
        ("Age,n,r / 5,9,0 / 8,12,4", {"inspected=n; failures=r; inspections=once": "5Sx9 0-8Fx4 8Sx8"}),
    ]
)

# Refused, with words that name the cause.
REFUSED = _lines(
    [
        ("log10 cycles,Status / 4.2,F / 5.1,S", "logarithms"),
        ("Hours / 140 / 330* / 400", "Write 330+ if the unit is still running"),
        ("Month,Operating hours,Failures / 2023-01,700,2 / 2023-02,640,3", "monthly totals"),
        ("Failure,Cumulative hours / 1,50 / 2,70 / 3,95 / 4,99 / 5,120", "one machine"),
        ("Hours,Right truncation / 2,80 / 5,80", "Right truncation"),
        ("Days,Truncation time / 2,80 / 5,60", "Right truncation"),
        ("Hours,Status,Truncation type,Limit / 2,F,right,80 / 5,F,right,80", "Right truncation"),
        ("Hours,Type / 2,Right truncated / 5,Right truncated", "Right truncation"),
        ("Stunden;rechts trunkiert bei / 2;80 / 5;80", "Right truncation"),
        ("x,tr / 2,80 / 5,80", "Right truncation"),
        ("x,tl,tr / 12,10,20 / 35,30,50", "Right truncation"),
        ("Returns,Sales,Period / 1,300,1 / 2,340,2 / 5,410,3", "monthly totals"),
        ("Monat;Verkauft;Reklamationen / Jan;300;1 / Feb;340;2", "monthly totals"),
        ("Mois;Vendus;Retours / 2024-01;300;1 / 2024-02;340;2", "monthly totals"),
        ("Date,Produced,Defects / 2024-01-01,300,4 / 2024-02-01,340,2", "monthly totals"),
        ("Month,Failures / Jan 2024,4 / Feb 2024,7", "monthly totals"),
        ("Year,Units in service,Failures / 2021,300,4 / 2022,340,7", "monthly totals"),
        ("Status,UOM,Life / F,km,100 / S,miles,250", '"km" in row 2 and "miles" in row 3'),
        ("Alter;Einheit / 100;Std / 20;Tage", "different units"),
        ("Age,,Status / 100,hours,F / 20,day,F", "different units"),
        ("Hours,Status,Time unit / 100,F,h / 20,F,d", "different units"),
        ("Age (h),Entry age (days) / 100,2 / 200,3", "Convert them to one unit"),
        ("Age,Status / 330+,F / 100,F", "at odds with the status"),
        ("Operating hours Event Count / 22\tFailure\t1 / 95\tCensored\t44", "another separator"),
        ("Hours,Seal failures,Shaft failures,Suspensions / 100,2,3,0 / 200,1,4,30", "Add them up"),
        ("Hours,Inspected,Failed / 100,20,2 / 200,3,5", "more units failed than there were"),
        ("Fahrzeug;Kilometerstand / A;100 / B;150 / A;300 / B;420", "maintenance log"),
        ("Odometer,Bus / 300,A / 420,B / 100,A / 150,B / 200,A", "maintenance log"),
        (
            "Lok,km,Datum / A,100,2020-01-01 / A,300,2021-01-01 / A,450,2022-01-01 / B,150,2020-02-01 / "
            "B,420,2021-03-01",
            "maintenance log",
        ),
        ("Machine,Hours / A,100 / A,300 / A,450 / B,150 / B,420 / B,600", "maintenance log"),
        ("System,Time,Event / 1,10,1 / 1,30,1 / 1,50,0 / 2,20,1 / 2,35,1 / 2,60,0", "maintenance log"),
        ("Asset,Date,Part / A,2020-01-01,Seal / B,2020-03-01,Seal / A,2021-01-01,Seal", "maintenance log"),
        ("Equipo;Fecha;Horómetro / A;2020-01-01;100 / A;2021-01-01;300", "maintenance log"),
    ]
)
