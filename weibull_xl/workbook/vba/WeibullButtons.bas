' The buttons, on the sheets and on the ribbon.
Option Explicit

Private Const PROTOCOL As Long = 2 ' the version of what this code asks of Python

Public Sub WeibullRefit()
    On Error GoTo Failed
    ' After a timeout, formulas stop calling Python for a while. Any command ends that pause.
    If IsConnected() Then Recalculate True
    Exit Sub
Failed:
    Complain "Refit failed. " & Err.Description
End Sub

Public Sub WeibullKeepFit()
    Dim fitCells As Object, header As Object, target As Object, kept() As Variant, c As Long
    On Error GoTo Failed
    Set fitCells = Named("fit_record")
    Set header = Named("history_header")
    If Not IsConnected() Then Exit Sub ' the sheets would show only the fit last saved
    Recalculate False ' under manual calculation the fit may be stale
    ReDim kept(1 To 1, 1 To fitCells.Columns.Count + 1)
    kept(1, 1) = CDbl(Now)
    For c = 1 To fitCells.Columns.Count
        kept(1, c + 1) = ValueIn(fitCells.Cells(1, c))
    Next c
    If Left$(CStr(kept(1, 2)), 1) = "#" Or CStr(kept(1, 2)) = "" Then
        Complain "There is no fit to keep. The Results sheet says why."
        Exit Sub
    End If
    Set target = header.Cells(1, 1).Offset(RowsUnder(header) + 1, 0)
    WriteValues target, kept
    WeibullMessage "The fit is kept in row " & target.Row & " of the sheet " & target.Worksheet.Name & ".", vbInformation
    Exit Sub
Failed:
    Complain "The fit was not kept. " & Err.Description
End Sub

Public Sub WeibullImport()
    Dim file As String
    On Error GoTo Failed
    If Not IsConnected() Then Exit Sub
    file = WeibullPickedFile()
    If file <> "" Then WeibullImportFile file
    Exit Sub
Failed:
    Complain "Nothing was imported. " & Err.Description
End Sub

Public Sub WeibullCheckSetup()
    On Error GoTo Failed
    Tell WeibullCall("command:check", Array(PROTOCOL))
    Exit Sub
Failed:
    Complain "The check failed. " & Err.Description
End Sub

Public Sub WeibullHelp()
    WeibullMessage "The Start sheet says where your kind of data goes. Type or paste it into the yellow cells, and " & _
        "the answers, charts and forecasts follow by themselves." & vbLf & vbLf & _
        "Import reads a table of lives or a maintenance log from a CSV or spreadsheet file." & vbLf & _
        "Refit recalculates everything." & vbLf & _
        "Keep this fit adds the present fit to the sheet Kept fits." & vbLf & _
        "Check set-up tests the link to Python." & vbLf & vbLf & _
        "A cell that starts with # says what is wrong and how to mend it. If Python is not connected, " & _
        "double-click Set up in the weibull-xl zip, or run ""weibull-xl install""." & _
        IIf(WeibullInCalc(), vbLf & vbLf & "In Calc, save as .ods: saving as .xlsm loses the buttons.", ""), vbInformation
End Sub

' The ribbon passes its control. Calc does not know the type IRibbonControl.
Public Sub WeibullRefitClicked(control As Object)
    WeibullRefit
End Sub

Public Sub WeibullKeepFitClicked(control As Object)
    WeibullKeepFit
End Sub

Public Sub WeibullImportClicked(control As Object)
    WeibullImport
End Sub

Public Sub WeibullCheckSetupClicked(control As Object)
    WeibullCheckSetup
End Sub

Public Sub WeibullHelpClicked(control As Object)
    WeibullHelp
End Sub

' Whether Python answers. If it does not, the user is told why.
Private Function IsConnected() As Boolean
    Dim reply As Variant
    reply = WeibullCall("command:ping", Array(PROTOCOL))
    IsConnected = Left$(CStr(reply), 1) <> "#"
    If Left$(CStr(reply), 1) = "#" Then Tell reply
End Function
