' Saves the last results for a computer without Python, and recalculates once it answers: see weibull_xl.workbook.calls.
Option Explicit
Option Private Module

Private Const ANSWERED As Long = 1
Private Const ROUNDING As Double = 0.000000001 ' a file keeps 15 or 16 digits, and computers differ in the last few

' Copies each block of answers to the Saved sheet, unless it is itself only that copy or a failure. Never stops a save.
' Writing to a cell empties Excel's Undo list, so a block that is there already is left alone.
Public Sub WeibullKeepResults()
    Dim live As Object, kept As Object, number As Long
    On Error GoTo NoMoreBlocks
    CalculateIfManual
    Do
        number = number + 1
        Set live = Named("answers_" & number)
        Set kept = Named("saved_" & number)
        If CStr(live.Cells(1, 1).Offset(-1, 0).Value) = CStr(ANSWERED) Then
            If Differ(live.Value, kept.Value) Then Keep live, kept
        End If
    Loop
NoMoreBlocks:
End Sub

Private Sub Keep(ByVal live As Object, ByVal kept As Object)
    If WeibullInCalc() Then
        WeibullCalcCopy live, kept
    Else
        WriteValues kept.Cells(1, 1), live.Value2
    End If
    WriteValues Named("saved_on"), WeibullTable("on " & Format$(Now, "yyyy-mm-dd"))
End Sub

Private Function Differ(fresh As Variant, stored As Variant) As Boolean
    Dim r As Long, c As Long
    For r = 1 To UBound(fresh, 1)
        For c = 1 To UBound(fresh, 2)
            If VarType(fresh(r, c)) = vbDouble And VarType(stored(r, c)) = vbDouble Then
                Differ = Abs(fresh(r, c) - stored(r, c)) > ROUNDING * Abs(fresh(r, c))
            Else
                Differ = CStr(fresh(r, c)) <> CStr(stored(r, c))
            End If
            If Differ Then Exit Function
        Next c
    Next r
End Function

' On opening in Excel, which does not try a formula again merely because macros or Python have become available.
Public Sub WeibullCatchUp()
    Dim place As Object, isBehind As Boolean
    On Error Resume Next ' whatever fails, each sheet's calculation is turned on again
    If Named("python_missed").Value2 > 0 Then isBehind = VarType(MOTTF(1, 1)) = vbDouble
    If isBehind Then
        For Each place In Application.ThisWorkbook.Worksheets
            place.EnableCalculation = False
            place.EnableCalculation = True ' this marks every formula of the sheet as uncalculated
        Next place
    End If
    CalculateIfManual
End Sub

' Application.Calculate would also calculate the user's other workbooks. A sheet by itself ignores what is uncalculated
' on others, so the first round carries the inputs to Working and Answers, and the second the answers to the rest.
Private Sub CalculateIfManual()
    Dim place As Object, turn As Long
    If WeibullInCalc() Then
        WeibullCalcRecalculate False
    ElseIf Application.Calculation = xlCalculationManual Then
        For turn = 1 To 2
            For Each place In Application.ThisWorkbook.Worksheets
                place.Calculate
            Next place
        Next turn
    End If
End Sub
